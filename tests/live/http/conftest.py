import pytest
from serving import Server


@pytest.fixture
def server(tmp_path):
    """Not yet started."""
    made = Server(tmp_path)
    yield made
    made.stop()


@pytest.fixture
def venue(server):
    return server.start().open_market()
