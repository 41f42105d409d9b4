"""Taktline balances assembly lines and plans the workload of assembly cells."""
