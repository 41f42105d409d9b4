"""The store's own classes on a real Valkey, played step by step with no service around them."""

from rq import Queue
from rq.serializers import JSONSerializer

from taktline.schemas.kinds import KINDS
from taktline.workers.database import Database
from taktline.workers.job import new_record
from taktline.workers.lease import Ending, Lease
from taktline.workers.settings import Settings
from taktline.workers.store import JobStore
from tests.problems import small_line

DONE = Ending("succeeded", "optimal", '{"status":"optimal"}')


class Desk:
    def __init__(self, url, **settings):
        self.database = Database(Settings(redis_url=url, **settings))
        self.store = JobStore(self.database)

    def submit(self, owner, problem=None, key=None):
        request = KINDS["line_balance"].load(problem or small_line(), Settings().limits)
        return self.store.submit(new_record("line_balance", request, owner, [], "request"), 1000, key).id

    def take_ticket(self):
        queue = self.database.queue
        taken = Queue.dequeue_any([queue], None, queue.connection, serializer=JSONSerializer)
        return taken and taken[0].id

    def claim(self, ticket=None, seconds=60):
        lease = Lease(self.database, seconds)
        return lease if lease.claim(ticket or self.take_ticket()) else None

    def serve(self):
        """Runs the next job to its end, and gives its id."""
        lease = self.claim()
        lease.finish(DONE)
        return lease.job_id
