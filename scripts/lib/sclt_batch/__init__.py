"""Runs provers over libraries of problems, into a result folder that can be resumed and reported."""
