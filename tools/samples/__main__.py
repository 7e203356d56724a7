"""Analyse the sample buildings and write their exports. Schedules and settings are kept by hand."""

from argparse import ArgumentParser
from pathlib import Path

from . import catalogue
from .analysis import analyse
from .etabs import write_etabs
from .sap2000 import write_sap2000

SAMPLES = {
    "hotel": (catalogue.hotel, write_etabs),
    "hotel-sap2000": (catalogue.hotel_with_columns_drawn_both_ways, write_sap2000),
    "setiawan": (catalogue.setiawan, write_etabs),
    "petra": (catalogue.petra, write_etabs),
    "steel-frame": (catalogue.steel_frame, write_etabs),
    "u-shell": (catalogue.u_shell, write_etabs),
}


def main() -> None:
    parser = ArgumentParser(prog="python -m tools.samples", description=__doc__)
    parser.add_argument("--only", action="append", choices=SAMPLES, help="one sample; may be repeated")
    parser.add_argument("--out", type=Path, default=Path(__file__).parents[2] / "sample_exports")
    arguments = parser.parse_args()
    for name in arguments.only or SAMPLES:
        describe, write = SAMPLES[name]
        folder = arguments.out / name
        folder.mkdir(parents=True, exist_ok=True)
        write(folder, analyse(describe()))
        print(folder)


if __name__ == "__main__":
    main()
