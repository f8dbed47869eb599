"""Prose questions, answered from passages and from users' own documents."""
