"""Unit labels. The imperial and gravitational factors are NIST SP 811's, to its seven figures."""

import pytest

from jointcheck.errors import InputError
from jointcheck_adapters.tables.units import factor


@pytest.mark.parametrize(
    ("labels", "kind", "size"),
    [
        ("m (M)", "length", 1000),
        ("cm", "size", 10),
        ("micron microns", "size", 0.001),
        ("in inch", "size", 25.4),
        ("ft", "length", 304.8),
        ("cm2 cm² cm^2", "area", 100),
        ("in3", "modulus", 16387.06),
        ("N", "force", 1),
        ("KN", "force", 1e3),
        ("MN", "force", 1e6),
        ("kgf Kg kgs", "force", 9.80665),
        ("Tonf ton tons tf", "force", 9806.65),
        ("lb lbs lbf", "force", 4.448222),
        ("Kip kips", "force", 4448.222),
        ("kN-m kNm kN.m kN·m kN*m", "moment", 1e6),
        ("lb-ft", "moment", 1355.818),
        ("Pa N/m2", "stress", 1e-6),
        ("kPa kN/m²", "stress", 1e-3),
        ("MPa N/mm2", "stress", 1),
        ("GPa", "stress", 1e3),
        ("kgf/cm2", "stress", 0.0980665),
        ("psi lb/in2", "stress", 6.894757e-3),
        ("ksi kip/in2", "stress", 6.894757),
        ("psf", "stress", 47.88026e-6),
        ("ksf", "stress", 47.88026e-3),
    ],
)
def test_a_label_gives_its_size_in_newtons_and_millimetres(labels, kind, size):
    for label in labels.split():
        assert factor(label, kind, "", "") == pytest.approx(size, rel=5e-7), label


@pytest.mark.parametrize(
    ("label", "kind"),
    [("kN", "moment"), ("kN/m", "stress"), ("m2", "length"), ("ms", "length"), ("nan", "force"), ("kN-", "force")],
)
def test_a_label_of_another_quantity_or_of_none_is_refused(label, kind):
    with pytest.raises(InputError, match="no known unit"):
        factor(label, kind, "forces.csv", "")
