"""What a question is about, as far as that limits where its answer may come from."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Scope:
    families: frozenset[str] = frozenset()  # empty: any
    documents: frozenset[str] = frozenset()  # of the known publications; empty: any
    names: frozenset[str] = frozenset()  # words for products and makers; a user's document must have them all
    designations: frozenset[str] = frozenset()  # the words of type codes and proper names; likewise
    products: frozenset[str] = frozenset()  # the families, or else all of the named maker's
    own_documents_only: bool = False
