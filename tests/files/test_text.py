import pytest

from jointcheck.errors import InputError
from jointcheck.files import read_text, text

WORDS = "Story;Bar\nLantai 2;10Ø at 150 mm²\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_every_encoding_and_line_ending_gives_the_same_text(tmp_path, encoding, ending):
    path = tmp_path / "a.txt"
    path.write_bytes(WORDS.replace("\n", ending).encode(encoding))
    assert read_text(path) == WORDS


def test_a_named_code_page_applies_only_to_text_that_is_not_unicode(tmp_path):
    path = tmp_path / "a.txt"
    for encoding in ("cp950", "utf-8"):
        path.write_bytes("混凝土".encode(encoding))
        assert read_text(path, "cp950") == "混凝土"


@pytest.mark.parametrize(
    ("data", "encoding", "cause"),
    [
        (b"", "", "empty"),
        (b"\xef\xbb\xbf \r\n", "", "empty"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "", "binary"),
        (WORDS.encode("utf-16")[:-1], "", "cut off"),
        (b"\xd8", "cp99999", "no encoding"),
        (b"\xd8", "hex", "no encoding"),
    ],
)
def test_unreadable_text_is_refused_with_its_cause(tmp_path, data, encoding, cause):
    path = tmp_path / "a.txt"
    path.write_bytes(data)
    with pytest.raises(InputError, match=cause):
        read_text(path, encoding)


def test_a_file_is_read_at_the_size_limit_and_refused_above_it(tmp_path, monkeypatch):
    monkeypatch.setattr(text, "LARGEST_FILE", 3)
    path = tmp_path / "a.txt"
    path.write_bytes(b"abc")
    assert read_text(path) == "abc"
    path.write_bytes(b"abcd")
    with pytest.raises(InputError, match="limit"):
        read_text(path)


def test_one_western_byte_does_not_spoil_utf8(tmp_path):
    path = tmp_path / "a.txt"
    path.write_bytes(WORDS.encode() + "béton".encode("cp1252"))
    assert read_text(path) == WORDS + "béton"
