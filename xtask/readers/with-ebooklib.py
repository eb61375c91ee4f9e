"""Opens a book, reads its contents and every spine item, and prints how many bytes those hold."""

import sys

from ebooklib import epub


def main(path: str) -> None:
    book = epub.read_epub(path)
    items = {item.get_id(): item for item in book.get_items()}
    print(sum(len(items[idref].content) for idref, _ in book.spine))


main(sys.argv[1])
