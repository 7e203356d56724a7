"""The registry of units. pint's default registry, which has its own definitions, is the reference."""

import pint
import pytest

from jointcheck.units import DISPLAY, FORMULA, INCH, KGF, POUND, REGISTRY, size_of

# Each of our names, by quantity, as pint's default registry spells it.
DEFAULT_NAMES = {
    ("length", "mm"): {"mm": "mm", "micron": "micron", "cm": "cm", "m": "m", "inch": "inch", "in": "inch", "ft": "ft"},
    ("force", "N"): {"n": "N", "kn": "kN", "mn": "MN", "kgf": "kgf", "kg": "kgf", "lbf": "lbf", "lb": "lbf"}
    | {"kip": "kip", **dict.fromkeys(("tonf", "tf", "ton"), "force_metric_ton")},
    ("stress", "MPa"): {"pa": "Pa", "kpa": "kPa", "mpa": "MPa", "gpa": "GPa", "psi": "psi", "ksi": "ksi"}
    | {"psf": "lbf / ft ** 2", "ksf": "kip / ft ** 2"},
}


def test_every_definition_agrees_with_the_default_registry():
    default = pint.UnitRegistry()
    assert set(REGISTRY) == {name for names in DEFAULT_NAMES.values() for name in names}
    for (quantity, internal_unit), names in DEFAULT_NAMES.items():
        for name, default_name in names.items():
            expected = default.Quantity(1, default_name).m_as(internal_unit)
            assert size_of(name, quantity) == pytest.approx(expected, rel=1e-14), name


def test_a_defined_size_is_exact():
    """NIST SP 811. A limit of 12 in must not differ from one of 1 ft by a rounding."""
    assert (INCH, KGF, POUND) == (25.4, 9.80665, 4.4482216152605)
    assert (size_of("ft", "length"), size_of("kN/m2", "stress"), size_of("N/mm2", "stress")) == (304.8, 0.001, 1)


@pytest.mark.parametrize("label", ["", "m5", "2m", "m/", "m/m/m", "m+m", "dimensionless", "inf", "km", "__class__"])
def test_text_that_is_not_a_known_length_is_refused(label):
    with pytest.raises(ValueError, match="not a unit of length"):
        size_of(label, "length")


@pytest.mark.parametrize(
    ("system", "plain", "typeset"),
    [
        ("si", "% mm mm2 mm2/mm mm3 MPa kN kN-m", "% mm mm² mm²/mm mm³ MPa kN kN·m"),
        ("kgf-cm", "% cm cm2 cm2/cm cm3 kgf/cm2 kgf kgf-cm", "% cm cm² cm²/cm cm³ kgf/cm² kgf kgf·cm"),
        ("inch-pound", "% in in2 in2/in in3 psi kip kip-ft", "% in in² in²/in in³ psi kip kip·ft"),
    ],
)
def test_a_display_unit_has_a_plain_label_and_a_typeset_one(system, plain, typeset):
    units = [unit for unit in DISPLAY[system].values() if unit.label]
    assert [unit.label for unit in units] == plain.split()
    assert [unit.typeset for unit in units] == typeset.split()


@pytest.mark.parametrize("system", FORMULA)
def test_the_units_of_formulas_are_consistent(system):
    size = {quantity: unit.size for quantity, unit in FORMULA[system].items()}
    assert size["force"] == pytest.approx(size["stress"] * size["area"], rel=1e-14)
    assert size["moment"] == pytest.approx(size["force"] * size["length"], rel=1e-14)
