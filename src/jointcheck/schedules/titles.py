"""Tells a title, or an entry of a title block, from a note. A text is a title only if all of it is one."""

import re
from itertools import pairwise

from jointcheck.grades import CONCRETE_IN_TEXT, STEEL_IN_TEXT
from jointcheck.measures import tidy
from jointcheck.rebar.notation import is_notation
from jointcheck.rebar.sizes import SIZE_IN_TEXT
from jointcheck.rebar.storeys import names_a_storey
from jointcheck.schedules.vocabulary import is_about_other_members, known_words, tags_of, without_other_members


def _any_of(words: str) -> str:
    return "(?:" + "|".join(words.split(", ")) + ")"


# A title may have the header words with these tags, and the words after them.
_TITLE_TAGS = frozenset(
    {"title", "beams", "columns", "bars", "main", "vertical", "ties", "stirrup", "hoop", "remark", "sketch", "mark"}
    | {"concrete", "size", "per", "position", "section"}
)
_TITLE_WORDS = re.compile(
    _any_of(
        "typical, typ, tipikal, t[ií]picos?, structural, structure, estructural(?:es)?, frames?, portal, rangka, rc, "
        "rcc, r\\.c, reinforced, bertulang, armado, rencana, list, summary, ringkasan, resumen, designs?, desain, "
        "details, detailing, schedules, tables, for, untuk, para, y, &, general, umum, generales, legend, legenda, "
        "sections, members, elemen, komponen, connections?, sambungan, proposed, usulan, final, "
        "lanjutan, continued, issued, csv, jadwal"
    )
)
# A word that shows the words beside it to be the name of a building, a firm or a document.
_NAMING_WORDS = re.compile(
    _any_of(
        "projects?, proyek, proyecto, obra, pembangunan, perencanaan, pekerjaan, buildings?, gedung, bangunan, "
        "edificio, hotel, towers?, menara, torre, block, blok, bloque, house, rumah, casa, vivienda, ruko, rukan, "
        "rusun\\w*, villa, apartments?, apartemen, residences?, condominium, offices?, kantor, school, sekolah, "
        "colegio, campus, kampus, universit\\w+, hospital, rsud, rs, puskesmas, masjid, gereja, mall, plaza, hall, "
        "asrama, gudang, warehouse, pabrik, factory, pt, cv, ltd, inc, llc, consultants?, konsultan, engineers, "
        "engineering, reports?, laporan, exports?, title, judul"
    )
)
_FIELDS = _any_of(
    "project(?: name| no| title)?, (?:nama )?proyek, proyecto, obra, job(?: no)?, pekerjaan, kegiatan, client, klien, "
    "cliente, owner, pemilik, propietario, location, lokasi, ubicaci[oó]n, address, alamat, date, tanggal, tgl, fecha, "
    "scale, skala, escala, "
    "(?:drawn|checked|approved|designed|prepared|created|generated|exported|printed)(?: by| on| at| from)?, "
    "mengetahui, (?:digambar|diperiksa|disetujui|dibuat|dihitung)(?: oleh)?, dibujo, engineer, perencana, consultant, "
    "konsultan, contractor, kontraktor, company, author, sheet(?: no)?, lembar, l[aá]mina, page, halaman, "
    "(?:drawing|dwg)(?: no)?, no(?:\\.? ?(?:gambar|lembar))?, nomor, kode gambar, rev, revisi, revision, updated?, "
    "subject, title, judul(?: gambar)?, source, sumber, file, building, gedung"
)
_ENTRY = re.compile(
    rf"[#/* ]*{_FIELDS}\.? ?(?:,|(?:[:=]|(?<=ed by )|(?<=ed on )|(?<=ed from ))\s*(?P<value>.*))?",
    re.IGNORECASE | re.DOTALL,
)
# Words that instruct, restrict or cancel, which no name has.
_ALERTS = re.compile(
    r"\b"
    + _any_of(
        "not, no, non, never, only, except, unless, all, every, see, refer, use, using, shall, must, should, to be, "
        "are, is, has, have, if, instead, with, without, more, less, fewer, doubled?, half, omit\\w*, add\\w*, "
        "chang\\w+, increas\\w+, reduc\\w+, replac\\w+, remov\\w+, delet\\w+, void\\w*, cancel\\w*, supersed\\w+, "
        "obsolete, old, older, previous, outdated, withdrawn, invalid, wrong, archived?, hold, draft, preliminary, "
        "pending, tbc, tbd, alternat\\w+, option\\w*, existing, plain, smooth, epoxy, grids?, axis, as, ejes?, "
        "lightweight, precast, prestress\\w*, tidak, bukan, jangan, tanpa, hanya, saja, kecuali, semua, seluruh, "
        "lihat, pakai, gunakan, harus, agar, jika, \\w*ganti, \\w*tambah\\w*, \\w*kurang\\w*, \\w*ubah\\w*, \\w*hapus, "
        "\\w*batal\\w*, lama, usang, salah, sementara, eksisting, opsi, polos, pracetak, sin, solo, excepto, tod[oa]s, "
        "ver, usar, anulad[oa], obsolet[oa], lisas?"
    )
    + r"\b"
)
_CANCELLED = re.compile(
    r"\b(?:void\w*|cancel\w+|super[sc]e+d\w+|rejected|demolish\w*|ditolak"
    r"|obsolet\w+|withdrawn|expired|outdated|(?:do not|dont) use|\w*batal\w*"
    r"|lama|usang|jangan|kada?luw?arsa|kedaluwarsa|tidak (?:berlaku|dipakai)|anulad[oa])\b"
)
_LIKE_A_GRADE = re.compile(
    r"\b(?:[mhckgbu]|f[ecy]t?|fck|sd|sr|cb|hrb|hpb|bj\w*)-?[1-9][0-9]{1,2}[a-z]?\b"
    r"|[0-9] ?(?:mpa|[pk]si)|\bsrpm[kmb]\b"
)
# The words above are known only in these letters.
_KNOWN_LETTERS = re.compile(r"[ -~áéíóúñü–—°º]*")
_MEASURE = re.compile(r"[0-9] ?(?:mm|cm|mpa|psi|ksi|kg|%|\")|\b(?:mm|cm|inch(?:es)?)\b|\b[dpø#][0-9]{1,2}\b")
_STEEL_TAGS = frozenset({"top", "bottom", "extra", "cover", "grade", "fc", "fy", "fyt", "legs", "spacing", "layer"})
_MEMBER_TAGS = frozenset({"beams", "columns", "bars", "ties", "concrete", "joint", "support", "crosstie"})
_MONTH = r"(?:jan|feb|mar|apr|ma[yi]|mei|jun|jul|aug|agu|sep|o[ck]t|nov|de[cs])[a-z]*\.?"
_REFERENCES = re.compile(
    r"\b(?:scale|skala|escala|esc)\.? ?:? ?(?:1 ?[:/] ?[0-9.]+|nts)|\bn\.?t\.?s\b\.?"
    r"|\b(?:rev|revisi|revision|ver|version|versi)\b\.? ?[-:]? ?(?:[0-9]{1,2}|[a-z])\b"
    rf"|\b[0-9]{{4}}-[0-9]{{2}}-[0-9]{{2}}(?:[t ][0-9:]+)?|\b[0-9]{{1,2}}[-/.][0-9]{{1,2}}[-/.](?:20)?[0-9]{{2}}\b"
    rf"|\b(?:[0-9]{{1,2}} )?{_MONTH} 20[0-9]{{2}}\b"
    r"|\b(?:table|tabel|tabla|cuadro) [0-9]{1,2}(?:[.-][0-9]{1,2})*\b\.?|\b(?:sheet|page|lembar|halaman|hal)\.? ?[0-9]*"
    r"(?: ?(?:of|dari|/) ?[0-9]*)?(?![a-z])|^(?:[0-9]{1,2}|[a-z]|[ivx]{1,4})[.)] "
    r"|\( ?(?:elevasi|elev|el)\.? ?[-+±]? ?[0-9.,]+ ?m? ?\)"
    r"|\b(?:(?:all|semua) )?(?:dimensions|units?|ukuran|dimensi|satuan)(?: are)?(?: in| dalam)?(?: satuan)? ?:? ?"
    r"(?:mm|mil+imet(?:er|re)s?)\b|\(mm\)",
    re.IGNORECASE,
)
_HEIGHT_OF_A_BUILDING = re.compile(r"\b[0-9]{1,3}[- ](?:lantai|store?ys?|stories|floors|pisos)\b", re.IGNORECASE)
_EVERY_STOREY = re.compile(r"(?:(?:all|semua|seluruh) )?(?:lantai|floors?|store?ys?|stories|levels?)")
_BETWEEN_PARTS = re.compile(r"(\s[-–—/]\s|[,;:|()\[\]\n])")
_PUNCTUATION = " \t\n-–—/,;:|()[].#*_=`"


def is_entry_of_title_block(text: str) -> bool:
    """Whether the text is such as `Project: Gedung A` or `Scale: 1:20`."""
    entry = _ENTRY.fullmatch(text)
    value = entry and (entry["value"] or "")
    return value is not None and (not rest_of_title(value) or _is_free_value(value))


def _is_free_value(text: str) -> bool:
    return _is_name(text) and not names_a_storey(text, short=True) and not known_words(text) & {"bars", "ties"}


def is_signature(text: str, above: list[str]) -> bool:
    """Whether the text is a person's name, under an entry such as Checked by."""
    is_asked_for = any(re.search(r"(?i)\b(?:by|oleh|mengetahui)\W*$", entry) for entry in above)
    return is_asked_for and _is_free_value(text) and not re.search(r"(?<![\w.])[a-z]{4}|[0-9]", text)


def is_field_of_title_block(text: str) -> bool:
    entry = _ENTRY.fullmatch(text)
    return bool(entry and not entry["value"])


def is_title_of_other_members(text: str) -> bool:
    """Whether the text is such as TABEL PELAT, and not a note such as 'tebal pelat = 120 mm'."""
    if not is_about_other_members(text) or re.search(r"[:=]|[0-9]{2}|tebal|thick", text.casefold()):
        return False
    return not has_alert(text) and len(rest_of_title(text, may_name=True).split()) <= 3


def is_cancelled(name: str, is_file: bool = True) -> bool:
    """Whether the name of a file or a layer says that it no longer holds. A file may be old only in its format."""
    words = " ".join(re.findall("[a-z]+", name.casefold()))
    return bool(_CANCELLED.search(words)) or (not is_file and "old" in words.split())


def has_grade(text: str) -> bool:
    """Whether the text has anything like a grade, in any country's way of writing one."""
    plain = tidy(text).replace("_", " ")
    return any(pattern.search(plain) for pattern in (CONCRETE_IN_TEXT, STEEL_IN_TEXT, _LIKE_A_GRADE))


def has_alert(text: str) -> bool:
    """Whether the text has a word that instructs, restricts or cancels."""
    plain = tidy(text).replace("_", " ")
    return bool(_ALERTS.search(plain) or _CANCELLED.search(plain))


def rest_of_title(text: str, may_name: bool = False, is_first: bool = False) -> str:
    """Return what is left of a text without the words of a title: nothing for a title, or perhaps its storeys.

    Above the tables a text `may_name` the building. The sheet's first text may be a name and no more.
    """
    rest = _REFERENCES.sub(" ", text[:500].replace("_", " "))
    if may_name:
        parts = _BETWEEN_PARTS.split(rest)
        rest = "".join(_without_name(part, is_first and not index) for index, part in enumerate(parts))
    words = rest.split()
    while words and _is_title_word(words[0]):
        words.pop(0)
    while words and _is_title_word(words[-1]):
        words.pop()
    rest = " ".join(words).strip(_PUNCTUATION.replace("-", "")).rstrip(" -") + text[500:]
    return "" if _EVERY_STOREY.fullmatch(tidy(rest)) else rest


def _is_title_word(word: str) -> bool:
    word = without_other_members(tidy(word.strip(_PUNCTUATION))).strip()
    tags = tags_of(word)
    return (
        not word or bool(_TITLE_WORDS.fullmatch(word)) or (tags is not None and tags <= _TITLE_TAGS and word.isalpha())
    )


def _without_name(part: str, is_first: bool) -> str:
    """Return a part of a title without the name of a building that it begins with. Storeys may follow the name."""
    words = _HEIGHT_OF_A_BUILDING.sub(" ", part).split()
    stop = next((index for index, word in enumerate(words) if _begins_storeys(word)), len(words))
    name = words[:stop]
    free = [word for word in name if not _is_title_word(word) and not _is_naming_word(word)]
    if not _is_name(" ".join(name)):
        return part
    if any(map(_is_naming_word, name)):
        # An unknown word after a word of bars or members says something about them.
        is_statement = any(known_words(word) & _MEMBER_TAGS and after in free for word, after in pairwise(name))
        is_name = not is_statement and (len(free) <= 3 or not any(word[0].islower() for word in free))
    else:
        is_in_title_case = all(word.isascii() and (word.istitle() or len(word) < 3) for word in free)
        is_in_title_case &= any(len(word) > 2 for word in free)
        is_name = is_first and 1 < len(name) < 6 and is_in_title_case and len(free) == len(name)
    return " ".join(["", *words[stop:], ""]) if is_name else part


def _begins_storeys(word: str) -> bool:
    return names_a_storey(word, short=True) or "story" in (tags_of(word) or ())


def _is_naming_word(word: str) -> bool:
    return bool(_NAMING_WORDS.fullmatch(tidy(word.strip(_PUNCTUATION))))


def _is_name(text: str) -> bool:
    """Whether the text has nothing that a note about bars, sizes or grades would have."""
    plain = tidy(text)
    if not _KNOWN_LETTERS.fullmatch(plain):
        return False
    has_figures = has_grade(text) or SIZE_IN_TEXT.search(plain) or _MEASURE.search(plain)
    is_note = has_figures or is_notation(text) or has_alert(re.sub(r"\bno\.? ?[0-9]", "", plain))
    return len(plain.split()) <= 14 and not is_note and not known_words(text) & _STEEL_TAGS
