//! Opens a book, reads its contents and every spine item, and prints how many bytes those hold.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let book = rbook::Epub::open(std::env::args().nth(1).ok_or("name a book")?)?;
    let mut bytes = 0;
    for document in book.reader() {
        bytes += document?.content().len();
    }
    println!("{bytes}");
    Ok(())
}
