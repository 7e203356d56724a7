"""The words of headers, in Indonesian, English and Spanish. A header means the sum of its words, in any order."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from jointcheck.measures import is_unit, tidy
from jointcheck.rebar.fields import FIELDS, KINDS

Tags = frozenset[str]

# Each phrase gives the tags before it. Bars and hoops are built up from words; other fields add their own headers.
_WORDS = {
    "mark": "mark, marks, marca, type, types, tipe, tipo, jenis, kode, code, codigo, nama, name, nombre, "
    "notasi, id, ref, "
    "reference, designation, simbol, tanda",
    "section": "model section, section in the model, penampang model, penampang di model, seccion",
    "story": "stories, storeys, floors, levels, lt, piso, pisos, nivel, niveles, entrepiso",
    "drawn_story": "storey on the drawings, story on the drawings, lantai di gambar",
    "end": "end, ends, ujung, extremo, extremos",
    "from": "from, dari, desde",
    "to": "to, sampai, hingga, hasta",
    "elevation": "elevation, elevasi, elev, elevacion, cota",
    "position": "position, posisi, location, lokasi, letak, daerah, zone, zona, region, bagian, item, uraian, "
    "description, deskripsi, descripcion, ubicacion, posicion, data, parameter",
    "bars": "bars, bar, rebar, rebars, reinforcement, reinforcing, reinf, rft, steel, tulangan, tul, tulg, penulangan, "
    "pembesian, besi, baja, acero, refuerzo, armadura, armado, fierro, varillas, barras",
    "bars area_symbol": "as",
    "bars main": "main, utama, pokok, longitudinal, long, longit, memanjang, lentur, flexural, principal",
    "bars vertical": "vertical, verticals, vert, verts, vertikal",
    "ties": "sengkang, sengk, skg, begel, beugel, geser, shear, transverse, transversal, link, links, estribo, "
    "estribos, est, estr, "
    "flejes, cercos, confinement, pengekang",
    "ties stirrup": "stirrup, stirrups, stirr",
    "ties hoop": "hoop, hoops, tie, ties",
    "crosstie": "crosstie, crossties, cross tie, cross ties, pengikat, ikat, sepihak, kait, grapas, ganchos",
    "top": "top, atas, upper, superior, sup, negatif, negative, negativo",
    "bottom": "bottom, bot, bott, btm, bawah, lower, inferior, inf, positif, positive, positivo",
    "side": "side, sides, web, skin, pinggang, samping, badan, torsi, torsion, puntir, peminggang, susut, "
    "lateral, piel, alma, sfr, side face",
    "bars tension": "tarik, tension",
    "bars compression": "tekan, compression",
    "corner": "corner, corners, sudut, pojok, esquina, esquinas",
    "middle": "middle, mid, tengah, centre, center, centro, central, medio",
    "support": "support, supports, tumpuan, tump, tum, tumpu, apoyo, apoyos, hinge, sendi plastis, confinamiento, "
    "confined, within lo, dalam lo, sepanjang lo, daerah lo, both ends, each end",
    "span": "lapangan, lap, lapang, midspan, mid span, tengah bentang, vano, rest, "
    "remainder, resto, "
    "elsewhere, luar lo, di luar lo, outside lo, mid height",
    "curtailed": "curtailed, curtail, cut off, cutoff",
    "outer": "outer, luar, exterior, external, externo, externos, ext",
    "inner": "inner, dalam, interior, internal, interno, internos, int",
    "support outer": "disc end, discont end, discontinuous end, end support",
    "support inner": "cont end, continuous end, continuous support, cont support",
    "span length": "span, bentang, tramo, luz",
    "joint": "joint, joints, join, hbk, nudo, panel",
    "left": "left, kiri, izquierdo, izquierda, izq, lhs, le",
    "right": "right, kanan, derecho, derecha, der, rhs, re",
    "i": "i",
    "j": "j",
    "extra": "extra, ekstra, additional, addl, add l, add, added, tambahan, tambah, "
    "adicional, adicionales, baston, bastones",
    "continuous": "continuous, cont, through, menerus, corrido, corridos",
    "layer": "layer, layers, lapis, lapisan, baris, row, capa",
    "count": "n, jumlah, jml, jlh, qty, quantity, count, nos, cantidad, cant, banyak",
    "no": "no, nr, num, number, nomor, #, s no, sr no, sl no, serial no, item no, no urut",
    "diameter": "ø, dia, diam, diameter, diametro, db",
    "d": "d",
    "spacing": "s, @, spacing, spa, pitch, jarak, spasi, separacion, espaciamiento, distribucion, crs",
    "legs": "legs, leg, kaki, ramas",
    "size": "size, sizes, dimensi, dimension, dimensions, dimensiones, dim, ukuran, uk, bxh, b x h, b h, bxd, "
    "b x d, wxd, "
    "w x d, wxh, w x h, bxt, b x t, axb, a x b",
    "size depth_first": "hxb, h x b, h b, dxb, d x b, dxw, d x w",
    "width": "width, breadth, lebar, ancho, base, b, bw, w",
    "depth": "depth, height, tinggi, peralte, altura, h",
    "x": "x",
    "y": "y",
    "cover": "recubrimiento, rec, decking, deking, tebal selimut",
    "fc": "fc, f c, fpc",
    "concrete": "concrete, beton, concreto, hormigon",
    "grade": "mutu, grade, strength, kuat tekan, kuat leleh, resistencia, calidad, material",
    "frame_type": "frame type, sistem, system, sistem struktur, sistem rangka, jenis rangka, tipe rangka",
    "modelled": "model s bars, tulangan model",
    "remark": "note, notes, remark, remarks, comment, comments, keterangan, ket, catatan, observaciones, notas",
    "remark sketch": "sketch, sketsa, gambar, potongan, pot, detail, detalle, figure, diagram, corte, cross section",
    "aside": "required, perlu, area, luas, ratio, rasio, "
    "grid, status, check, cek, kontrol, splice, splices, lap length, "
    "lap splice, lewatan, dowels",
    "aside quantity": "length, panjang, longitud, berat, weight, volume",
    "per": "per, each, tiap, setiap, cada",
    "face": "face, faces, sisi, cara, lado",
    "total": "total",
    "example": "example, contoh",
    "beams": "beam, beams, balok, girder, girders, viga, vigas, trabe, trabes",
    "columns": "column, columns, col, kolom, columna, columnas",
    "title": "table, tabel, schedule, daftar, rekap, rekapitulasi, cuadro, tabla",
    "": "of, at, in, the, and, di, pada, dan, de, del, en, la, el, arah, along, dir, direction, kg, bh, buah, "
    "provided, terpasang, pasang, dipakai, pakai, induk, struktur, clear, bersih, ke, value, nilai",
}
_BUILT_FROM_WORDS = ("top", "bottom", "stirrups", "hoops", "bars", "joint_hoops", "end")
_ORDINALS = {"1st": 1, "first": 1, "pertama": 1, "i": 1, "2nd": 2, "second": 2, "kedua": 2, "ii": 2, "3rd": 3, "iii": 3}
_SHARE = re.compile(r"\(?(?:\b1 ?/ ?([2-8]) ?(?:l[nu]?|h|bentang)\b|\b(?:l[nu]?|h) ?/ ?([2-8]))\)?")
_BRACKETS = re.compile(r"[(\[]([^)\]]*)[)\]]")
_OTHER_MEMBERS = re.compile(
    r"\b(?:slabs?|pelat|plat|losas?|footings?|foundations?|[pf]ondasi|footplat\w*|zapatas?|piles?|pile ?caps?"
    r"|poer|tiang"
    r"|stairs?|tangga|escaleras?|walls?|dinding|muros?|lantai kerja|praktis)\b"
)


class Label(NamedTuple):
    tags: Tags
    unit: str = ""
    share: float = 0.0  # of the member's length, as in Tumpuan (1/4 L)


def _tokens(text: str) -> tuple[str, ...]:
    plain = "".join(letter for letter in unicodedata.normalize("NFD", tidy(text)) if not unicodedata.combining(letter))
    return tuple(re.findall(r"[0-9](?:st|nd|rd)|[0-9]+|[a-z]+|[ø#@]|[^\W_]", plain))


def _phrases() -> dict[tuple[str, ...], Tags]:
    phrases = {
        _tokens(phrase): frozenset(tags.split()) for tags, words in _WORDS.items() for phrase in words.split(", ")
    }
    for key, field in FIELDS.items():
        if key not in _BUILT_FROM_WORDS:
            phrases |= {_tokens(name): frozenset([key]) for name in field.names}
    return phrases


_PHRASES = _phrases()
_LONGEST = max(map(len, _PHRASES))


@lru_cache(maxsize=4096)
def header_key(header: str) -> str:
    """Without its unit, case or spacing."""
    return re.sub(r"[\W_]", "", _BRACKETS.sub("", header).casefold())


# The headers of jointcheck's own form.
OWN_HEADERS = {
    kind: {header_key(name): key for key, field in FIELDS.items() if kind in field.kinds for name in field.names}
    for kind in KINDS
}
_SQUEEZED = {header_key(name): name for field in FIELDS.values() for name in field.names}


@lru_cache(maxsize=1 << 14)
def label_of(text: str) -> Label | None:
    """What the text says as a header, if every word of it is known."""
    if len(text) > 80 or re.match("#[A-Z]|=|d ?['’′]", text):  # an error, a formula, or d', which is no depth
        return None
    text, unit = tidy(text), ""
    shares = [1 / int(match[1] or match[2]) for match in _SHARE.finditer(text)]
    # In "Stirrups @ support" the sign is a word, and no spacing.
    text = re.sub(r"@(?= ?(?:supp|end|mid|span|left|right|joint|tump|lap))", " ", _SHARE.sub(" ", text))
    for written in (*_BRACKETS.findall(text), text.rpartition(" ")[2]):
        if is_unit(written) and not unit:
            unit, text = written.strip(), "".join(text.rpartition(written)[::2])
    tags = _tags(_tokens(text))
    if tags is None and (header := _SQUEEZED.get(header_key(text))):
        tags, unit = _tags(_tokens(header)), unit or next(iter(_BRACKETS.findall(text)), "").strip()
    if tags is None or not (_tokens(text) or unit or shares):
        return None
    return Label(tags, unit, shares[0] if len(shares) == 1 else 0.0)


def tags_of(text: str) -> Tags | None:
    """Return the tags of the text's words, or None if any word is unknown."""
    return _tags(_tokens(text))


def _tags(tokens: tuple[str, ...]) -> Tags | None:
    tags, at = set[str](), 0
    layered = any("layer" in _PHRASES.get((token,), ()) for token in tokens)
    while at < len(tokens):
        if layered and (number := _ORDINALS.get(tokens[at]) or (tokens[at] in ("1", "2", "3", "4") and tokens[at])):
            tags, at = tags | {f"layer{number}"}, at + 1
            continue
        size = next((size for size in range(_LONGEST, 0, -1) if tokens[at : at + size] in _PHRASES), 0)
        if not size:
            return None
        words = _PHRASES[tokens[at : at + size]]
        if words & {"support", "end"} and tags & {"span", "middle"} and not tags & {"support", "end"}:
            tags.add("span_first")  # as in Stirrups (span/support)
        tags, at = tags | words, at + size
    return frozenset(tags)


def known_words(text: str) -> Tags:
    """The tags of whichever words are known, as of a title. Single letters are left out."""
    return frozenset(
        tag for token in _tokens(text[:300]) if len(token) > 1 and token != "as" for tag in _PHRASES.get((token,), ())
    )


def kinds_named(text: str) -> set[str]:
    return set(known_words(text) & {"beams", "columns"})


def is_about_other_members(text: str) -> bool:
    """Slabs, footings, stairs or walls, and neither beams nor columns."""
    members = _OTHER_MEMBERS.findall(tidy(text[:300]).replace("_", " "))
    return bool(members) and (not kinds_named(text) or ("praktis" in members and kinds_named(text) == {"columns"}))


def without_other_members(text: str) -> str:
    return _OTHER_MEMBERS.sub(" ", text)
