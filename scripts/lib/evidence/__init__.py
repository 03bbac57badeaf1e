"""Confirms printed proofs and models with SMT solvers. It shares no code with sclt."""
