_metadata:
  major_version: 1
display_information:
  name: Gearwise
  description: Computed, cited answers from gearbox catalogues.
features:
  app_home:
    messages_tab_enabled: true
    messages_tab_read_only_enabled: false
  bot_user:
    display_name: Gearwise
    always_online: true
  slash_commands:
    - command: /gearwise
      description: Ask about a gearbox
      usage_hint: Will a Z 24 overheat at 5.5 kW and 40 °C?
      should_escape: true
oauth_config:
  scopes:
    bot:
      - app_mentions:read
      - channels:history
      - chat:write
      - commands
      - files:read
      - files:write
      - groups:history
      - im:history
settings:
  event_subscriptions:
    bot_events:
      - app_mention
      - message.channels
      - message.groups
      - message.im
  interactivity:
    is_enabled: true
  socket_mode_enabled: true
