//! Opens a book, reads its contents and every spine item, and prints how many bytes those hold.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let book = hexapla::Publication::open(std::env::args().nth(1).ok_or("name a book")?)?;
    let rendition = book.default_rendition();
    rendition.navigation()?;
    let package = rendition.package()?;
    let mut bytes = 0;
    for path in package
        .spine()
        .iter()
        .filter_map(|it| package.item_of(it)?.path())
    {
        bytes += book.read_to_string(path)?.len();
    }
    println!("{bytes}");
    Ok(())
}
