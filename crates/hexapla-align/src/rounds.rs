//! Learns and aligns in turn until the groups settle, and then judges them.

use crate::alignment::{Alignment, Relation};
use crate::model::Model;
use crate::pruning::drop_chance_stretches;
use crate::task::Task;
use crate::verdict::judge;

/// The most rounds of learning and aligning again. Most texts settle in three.
const ROUNDS: usize = 12;
/// A lead in log-likelihood that a rival does not make up.
const DECISIVE: f64 = 100.0;
/// The number of rounds is not known beforehand, so each reports that this share of the rest is left.
const WORK_LEFT: f32 = 0.7;

/// Aligns two texts with one model for all their parts.
pub(crate) fn align(task: &Task<'_>, progress: &dyn Fn(f32)) -> Alignment {
    let Some(model) = best_model(task, progress) else {
        return Alignment::default();
    };
    let mut groups = model.read_closely();
    if task.is_vouched_for {
        let relation = Relation::Related;
        return Alignment { groups, relation };
    }
    let relation = judge(&groups, model.likelihood, task.sizes);
    if relation == Relation::Unrelated {
        return Alignment::default();
    }
    drop_chance_stretches(&mut groups, task.sizes, &task.bounds);
    Alignment { groups, relation }
}

/// Rival length ratios each get a model, until it is plain which explains the texts.
fn best_model<'a>(task: &'a Task<'a>, progress: &dyn Fn(f32)) -> Option<Model<'a>> {
    let mut models = Model::rivals(task);
    for round in 0..ROUNDS {
        progress(1.0 - WORK_LEFT.powi(round as i32 + 1));
        for model in models.iter_mut().filter(|model| !model.is_settled()) {
            model.improve(round);
        }
        models.sort_by(|a, b| b.merit().total_cmp(&a.merit()));
        if let [best, other] = &models[..]
            && round > 0
            && (best.merit() - other.merit() > DECISIVE || best.agrees_with(other))
        {
            models.pop();
        }
        if models.iter().all(Model::is_settled) {
            break;
        }
    }
    models.into_iter().next()
}
