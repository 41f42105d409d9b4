"""Workload planning for assembly cells."""
