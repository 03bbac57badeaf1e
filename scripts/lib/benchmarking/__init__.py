"""The comparison of sclt with its peers, on top of sclt-batch."""
