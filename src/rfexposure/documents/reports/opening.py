"""Opening a PDF or Word file, whose kind is told by its content and not by its name."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager

from rfexposure.documents.reports import limits
from rfexposure.documents.reports.model import Document, Progress
from rfexposure.inputs.errors import file_error
from rfexposure.inputs.files import read_disk, read_limited

_OFFICE = b"\xd0\xcf\x11\xe0"
_ZIP = b"PK\x03\x04"
_RICH_TEXT = b"{\\rtf"
_ENDINGS = (".pdf", ".docx", ".docm", ".doc")


def load(file: str) -> bytes:
    """The bytes of a file that may be as large as a report. InputError says why not."""
    try:
        return read_limited(read_disk, file, limits.DOCUMENT_BYTES)
    except ValueError as error:
        is_large = "over the limit" in str(error)
        raise file_error(file, limits.TOO_LARGE if is_large else str(error)) from None


def is_document(file: str, data: bytes) -> bool:
    """Whether `open_document` is the one to read or refuse it, rather than a reader of sheets."""
    if data.startswith(_ZIP):
        try:
            names = zipfile.ZipFile(io.BytesIO(data)).namelist()
        except Exception:  # zipfile has many ways to fail on a damaged file.
            return file.lower().endswith(_ENDINGS)
        return any(name.startswith("word/") for name in names)
    if data.startswith(_OFFICE) and _has_stream(data, "WordDocument"):
        return True
    return is_pdf(data) or data.startswith(_RICH_TEXT) or file.lower().endswith(_ENDINGS)


@contextmanager
def open_document(
    file: str, data: bytes | None = None, progress: Progress | None = None
) -> Iterator[Document]:
    """Reads the file unless its bytes are given. InputError says why it cannot, and what to do."""
    with closing(_opened(file, load(file) if data is None else data, progress)) as document:
        if not any(page.text.strip() and not page.problem for page in document.pages):
            problems = [page.problem for page in document.pages if page.problem]
            message = problems[0].replace("this page", "each page") if problems else limits.NO_TEXT
            is_scan = any(page.is_picture for page in document.pages)
            raise file_error(file, limits.ONLY_PICTURES if is_scan else message)
        yield document


def _opened(file: str, data: bytes, progress: Progress | None) -> Document:
    """Each reader is imported only for its own kind of file."""
    if len(data) > limits.DOCUMENT_BYTES:
        raise file_error(file, limits.TOO_LARGE)
    if data.startswith(_OFFICE) and _has_stream(data, "EncryptedPackage"):
        raise file_error(file, limits.PASSWORD)
    if data.startswith((_OFFICE, _RICH_TEXT)):
        raise file_error(file, limits.OLD_WORD)
    if data.startswith(_ZIP) and is_document(file, data):
        from rfexposure.documents.reports.word import WordDocument

        return WordDocument(file, data)
    if is_pdf(data):
        from rfexposure.documents.reports.pdf.document import PdfDocument

        return PdfDocument(file, data, progress)
    raise file_error(file, limits.OTHER_KIND if data else limits.DAMAGED)


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024] and not data.startswith(_ZIP)


def _has_stream(data: bytes, name: str) -> bool:
    return name.encode("utf-16-le") in data
