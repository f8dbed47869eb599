"""Thin ways in to the one `ask` pipeline: CLI, HTTP, web, Slack and MCP."""
