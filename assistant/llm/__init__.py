"""The planner that asks a model. Importing it loads LangChain, which takes seconds."""

from assistant.llm.planner import ModelPlanner

__all__ = ["ModelPlanner"]
