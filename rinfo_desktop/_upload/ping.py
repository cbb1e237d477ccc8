"""The request that tells the collector that the feed has changed."""

import httpx

from rinfo_desktop._errors import NetworkError
from rinfo_desktop._http import http_client, network_errors
from rinfo_desktop._language import tr


def ping(address: str, feed_url: str) -> None:
    with (
        http_client() as client,
        network_errors(address),
        client.stream("POST", address, data={"feed": feed_url}) as reply,
    ):
        if reply.status_code == httpx.codes.FORBIDDEN:
            raise NetworkError(
                tr("{url} is not among its sources. Ask those who run it to register the feed.", url=feed_url)
            )
        if not reply.is_success:
            raise NetworkError(f"{address}: {reply.status_code} {reply.reason_phrase}")
