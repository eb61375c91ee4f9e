//! A cache that is bounded by the weight of what it holds.

use std::hash::Hash;
use std::sync::Arc;

use quick_cache::Weighter;

struct Scales<V>(fn(&V) -> usize);

impl<V> Clone for Scales<V> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<K, V> Weighter<K, Arc<V>> for Scales<V> {
    fn weight(&self, _: &K, value: &Arc<V>) -> u64 {
        self.0(value).max(1) as u64
    }
}

pub(crate) struct Cache<K, V>(quick_cache::sync::Cache<K, Arc<V>, Scales<V>>);

impl<K: Clone + Eq + Hash, V> Cache<K, V> {
    pub(crate) fn new(capacity: usize, weigh: fn(&V) -> usize) -> Self {
        // Shards divide the capacity, and so the largest value that fits. This estimate gives two.
        Self(quick_cache::sync::Cache::with_weighter(
            64,
            capacity as u64,
            Scales(weigh),
        ))
    }

    pub(crate) fn get(&self, key: &K) -> Option<Arc<V>> {
        self.0.get(key)
    }

    /// Of many threads that want one missing value, one makes it and the others wait.
    pub(crate) fn get_or_make<E>(
        &self,
        key: &K,
        make: impl FnOnce() -> Result<V, E>,
    ) -> Result<Arc<V>, E> {
        self.0.get_or_insert_with(key, || make().map(Arc::new))
    }
}
