import asyncio
import os

import pytest
from mcp import Client, MCPError, StdioServerParameters

from tests.processes import GEARWISE
from tools.registry import all_tools


async def use_every_tool(client):
    listed = {tool.name: tool for tool in (await client.list_tools()).tools}
    assert listed.keys() == all_tools().keys()
    for name, tool in all_tools().items():
        assert listed[name].input_schema == tool.inputs.model_json_schema()
        # The client checks each structured result against the output schema.
        assert listed[name].output_schema
        result = await client.call_tool(name, dict(tool.example))
        assert result.structured_content == tool(**tool.example).model_dump(mode="json")


async def calculate_and_be_refused(client):
    torque = await client.call_tool("torque_power", {"input_power_kw": 2.2, "input_speed_rpm": 1400})
    assert torque.structured_content["values"]["input_torque_nm"] == pytest.approx(2.2 * 9550 / 1400)
    assert "15.01 Nm" in torque.content[0].text

    refused = await client.call_tool("catalogue_lookup", {"size": -1})
    assert refused.is_error
    assert "size must be above 0" in refused.content[0].text
    with pytest.raises(MCPError, match="catalogue_lookup"):
        await client.call_tool("divide", {})


@pytest.mark.parametrize(("mode", "use"), [("auto", use_every_tool), ("legacy", calculate_and_be_refused)])
def test_the_sdk_client_drives_the_real_process(mode, use):
    async def session():
        server = StdioServerParameters(command=GEARWISE, args=["mcp"], env=dict(os.environ))
        async with Client(server, mode=mode) as client:
            await use(client)

    asyncio.run(session())
