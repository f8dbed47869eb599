"""Configuration from the environment. See docs/configuration.md."""

from pathlib import Path
from typing import Literal

from platformdirs import user_data_path
from pydantic import Field, SecretStr, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="GEARWISE_", env_ignore_empty=True, populate_by_name=True)

    home: Path = Field(default_factory=lambda: user_data_path("gearwise"))
    database_url: SecretStr | None = None
    chroma_url: str | None = None
    embedding_model: str | None = None

    openai_api_key: SecretStr | None = Field(default=None, validation_alias="OPENAI_API_KEY")
    openai_base_url: str | None = Field(default=None, validation_alias="OPENAI_BASE_URL")
    model: str = "gpt-5.4-mini"
    model_api: Literal["responses", "chat"] | None = None  # by default, whichever suits the server
    model_max_tokens: int = Field(default=4000, ge=16)  # of one reply, reasoning included
    model_timeout_s: float = Field(default=45, gt=0)

    slack_bot_token: SecretStr | None = Field(default=None, validation_alias="SLACK_BOT_TOKEN")
    slack_signing_secret: SecretStr | None = Field(default=None, validation_alias="SLACK_SIGNING_SECRET")
    slack_app_token: SecretStr | None = Field(default=None, validation_alias="SLACK_APP_TOKEN")
    slack_api_url: str = Field(default="https://slack.com/api/", pattern="^https?://")

    api_keys: SecretStr | None = None  # for the HTTP server, separated by commas
    max_body_kb: int = Field(default=256, gt=0)
    max_upload_mb: float | None = Field(default=None, gt=0)  # these two can only lower Gearwise's own limits
    max_question_length: int | None = Field(default=None, gt=0)
    requests_per_minute: int = Field(default=60_000, gt=0)

    @field_validator("home")
    @classmethod
    def _expanded(cls, home: Path) -> Path:
        """No shell expands the `~` in an MCP client's or a service's configuration."""
        return home.expanduser()

    @property
    def has_model(self) -> bool:
        return bool(self.openai_api_key or self.openai_base_url)
