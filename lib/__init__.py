"""Reliability acceptance sampling plans: one module for each kind of plan."""
