"""What the adapters of CSI's programs share: finding tables, reading their cells and units, and joining them."""
