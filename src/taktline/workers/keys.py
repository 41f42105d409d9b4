"""The names of our keys in Redis. The transitions know each one by the same name."""

from rq import Queue, Worker, worker_registration
from rq.intermediate_queue import IntermediateQueue
from rq.job import Job as Ticket

queue_name = "taktline"  # no key, so not in capitals

JOB = "taktline:job:"  # + id: the job's hash
INDEX = "taktline:jobs:"  # + owner [+ ":status:..." or ":name:..."]: ids, scored by their order of arrival
IDEMPOTENCY = "taktline:idempotency:"  # + owner and hashed key: a job's id
TURNS = "taktline:turns"  # owners, scored by the order in which they were last served
CLAIM = "taktline:claim:"  # + a worker's token: the job that it was given
LEASES = "taktline:leases"  # running jobs, scored by when their worker counts as lost
ENDED = "taktline:ended"  # ended jobs, scored by when
ENDINGS = "taktline:endings"  # a stream: the ids of the last jobs that ended or were deleted
CALLBACKS = "taktline:callbacks"  # undelivered callbacks, scored by their next attempt
LINES = "taktline:receiver:lines"  # each "host:port owner" that has a line, scored by when it was last served
LINE = "taktline:receiver:line:"  # + "host:port owner": callbacks that are due, scored by since when
UNDER_WAY = "taktline:receiver:busy:"  # + host:port: callbacks being sent, scored by when their courier counts as lost
METRICS = "taktline:metrics"
REPLICATED = "taktline:replicated"  # written so that there is something to wait for
NOTHING = "taktline:nothing"  # never exists, so a write to it tests the server and changes nothing

# RQ's. One queue only: with several, RQ loses a job whose worker dies just after taking it.
QUEUES = Queue.redis_queues_keys
QUEUE = Queue.redis_queue_namespace_prefix + queue_name  # a ticket for each queued job
TAKEN = IntermediateQueue.get_intermediate_queue_key(QUEUE)  # tickets that a worker has taken and not yet shown
TICKET = Ticket.redis_job_namespace_prefix  # + id
WORKER = Worker.redis_worker_namespace_prefix  # + name
WORKERS = worker_registration.REDIS_WORKER_KEYS
QUEUE_WORKERS = worker_registration.WORKERS_BY_QUEUE_KEY % queue_name

# Rights are checked for each, also for those that only RQ writes.
ALL = {name: key for name, key in vars().items() if name.isupper()}
