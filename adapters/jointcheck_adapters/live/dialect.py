"""What differs between the links to ETABS and to SAP2000."""

from typing import NamedTuple

from jointcheck_adapters.tables.finding import Catalogue


class Dialect(NamedTuple):
    catalogue: Catalogue
    library: str
    object_name: str
    oldest_version: int  # the first that gives its tables through the interface
    headers_are_keys: bool  # in its own exports
    # The calls for the tables' output options, after Get and Set, and the place in them of that for combinations.
    output_options: str
    combination_option: int
    # Keys of tables.
    geometry: tuple[str, ...]
    turned_and_released: tuple[str, ...]
    design_combinations: tuple[str, ...]
