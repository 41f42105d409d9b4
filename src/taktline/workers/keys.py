"""The names of our keys in Redis. The transitions know each one by the same name."""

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
QUEUES = "rq:queues"
QUEUE = "rq:queue:taktline"  # a ticket for each queued job
TAKEN = "rq:queue:taktline:intermediate"  # tickets that a worker has taken and not yet shown
TICKET = "rq:job:"  # + id
WORKER = "rq:worker:"  # + name
WORKERS = "rq:workers"
QUEUE_WORKERS = "rq:workers:taktline"

# Rights are checked for each, also for those that only RQ writes.
ALL = {name: key for name, key in vars().items() if name.isupper()}
