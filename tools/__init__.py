"""Deterministic engineering tools. The names below are public; the modules behind them are not."""

from tools.core.result import Result
from tools.core.tool import InvalidArguments
from tools.registry import UnknownTool, call_tool

__all__ = ["InvalidArguments", "Result", "UnknownTool", "call_tool"]
