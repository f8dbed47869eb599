from tests.assistant.serving import KEY, server_thread
from tests.assistant.slack.stand_in import mention, signed


def test_the_server_admits_slack_by_its_signature_alone(workspace, tmp_path):
    with server_thread(tmp_path, api_keys=KEY) as (client, _):
        client.headers["Host"] = "gears.example"
        assert client.post("/slack/events", **signed(mention("Z 24?"), secret="wrong")).status_code == 401
        assert client.post("/slack/events", **signed(mention("Z 24?"))).status_code == 200
        assert len(workspace.settled()) == 1
