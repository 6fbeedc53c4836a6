"""Read and write files without misreading or losing anything."""

import codecs
import os
import re
import shutil
import uuid
from pathlib import Path

from schedlib.errors import InputError
from schedlib.formats import limits

FilePath = str | os.PathLike[str]


def decode(content: bytes, encoding: str | None = None) -> str:
    """The text of a file. The encoding is found from a byte-order mark, or else from the bytes themselves."""
    if encoding is None:
        return content.decode(_encoding_of(content), errors="replace").lstrip("\ufeff").rstrip("\x1a")
    try:
        return content.decode(encoding).lstrip("\ufeff")
    except LookupError:
        raise InputError(f"unknown encoding {encoding!r}") from None
    except UnicodeError:
        raise InputError(f"the file is not in the encoding {encoding!r}") from None


def _encoding_of(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = content[:2000:2].count(0), content[1:2000:2].count(0)
    if max(even, odd) > min(len(content), 2000) / 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        content.decode()
    except UnicodeError:
        text = content.decode(errors="replace")
        if len(re.findall("[^\\0-\\x7f\ufffd]", text)) > 2 * text.count("\ufffd"):
            return "utf-8"  # with a damaged byte or two
        # In a Western word the bytes above 127 stand beside plain letters, and in a Cyrillic word beside each other.
        western = len(re.findall(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]", content))
        return "cp1251" if len(re.findall(rb"[\xc0-\xff]{2}", content)) > western or not western else "cp1252"
    return "utf-8"


def as_path(path: FilePath) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"a path is needed, not {path!r:.80}")
    return Path(path)


def read_bytes(path: FilePath) -> bytes:
    source = as_path(path)
    try:
        with open(source, "rb") as file:
            # A pipe or a device states no size.
            is_large = os.fstat(file.fileno()).st_size > limits.MOST_FILE_BYTES
            content = b"" if is_large else file.read(limits.MOST_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be read: {getattr(error, 'strerror', error)}") from None
    if is_large or len(content) > limits.MOST_FILE_BYTES:
        raise InputError(f"{path}: the file is larger than the limit of {limits.MOST_FILE_BYTES // limits.MEGABYTE} MB")
    return content


def read_text(path: FilePath) -> str:
    return decode(read_bytes(path))


def write_text(path: FilePath, text: str) -> None:
    write_bytes(path, text.encode(errors="backslashreplace"))


def write_bytes(path: FilePath, content: bytes) -> None:
    """Replace the file in one step, so that a failure leaves the old one whole."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{uuid.uuid4().hex}.tmp"
    try:
        draft.write_bytes(content)
        if target.is_file():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None
    finally:
        if os.path.exists(draft):
            draft.unlink()


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot be made: {error.strerror}") from None
