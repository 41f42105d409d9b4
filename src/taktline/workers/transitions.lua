-- Every change to a job, each one atomic and safe to send twice.
-- ARGV is the transition's name, then names and values. store.py puts the constants in capitals above this text.

local clock = redis.call('TIME')
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)

local args, groups = {}, {job = {}, ticket = {}}
for i = 2, #ARGV, 2 do
  local group, name = string.match(ARGV[i], '^(%a+)%.(.+)$')
  if group then
    table.insert(groups[group], name)
    table.insert(groups[group], ARGV[i + 1])
  else
    args[ARGV[i]] = ARGV[i + 1]
  end
end

local function get(id, field) return redis.call('HGET', JOB .. id, field) end
local function set(id, ...) redis.call('HSET', JOB .. id, ...) end
local function add(id, field) return redis.call('HINCRBY', JOB .. id, field, 1) end
local function count(metric) redis.call('HINCRBY', METRICS, metric, 1) end
local function index(id, suffix) return INDEX .. get(id, 'owner') .. suffix end
local function name_index(id) return index(id, ':name:' .. redis.sha1hex(get(id, 'name'))) end
local function held(id) return get(id, 'token') == args.token end

local function observe(metric, milliseconds)
  local bucket = '+Inf'
  for i = #BUCKETS, 1, -1 do
    if milliseconds <= BUCKETS[i] * 1000 then bucket = BUCKETS[i] end
  end
  count(metric .. ':' .. bucket)
  redis.call('HINCRBY', METRICS, metric .. ':milliseconds', milliseconds)
end

local function move(id, status)
  redis.call('ZREM', index(id, ':status:' .. get(id, 'status')), id)
  redis.call('ZADD', index(id, ':status:' .. status), get(id, 'number'), id)
  set(id, 'status', status)
end

-- From here on, whatever the job's last worker sends is refused.
local function revoke(id)
  redis.call('HDEL', JOB .. id, 'token', 'compiling')
  redis.call('ZREM', LEASES, id)
end

local function withdraw_ticket(id)
  if get(id, 'status') == 'queued' then redis.call('LREM', QUEUE, 0, id) end
  redis.call('DEL', TICKET .. id)
end

local function conclude(id, status, outcome, reason)
  revoke(id)
  withdraw_ticket(id)
  move(id, status)
  set(id, 'finished_at', now)
  if reason then set(id, 'error', reason) end
  redis.call('ZADD', ENDED, now, id)
  if get(id, 'callback_url') then
    set(id, 'callback_status', 'pending', 'callback_due', now)
    redis.call('ZADD', CALLBACKS, now, id)
  end
  count(table.concat({'ended', get(id, 'kind'), status, outcome}, ':'))
  redis.call('PUBLISH', ENDINGS, id)
end

local function put_back(id, crashed)
  count(crashed and 'interrupted:crash' or 'interrupted:shutdown')
  if crashed and add(id, 'crashes') >= MOST_CRASHES then
    conclude(id, 'failed', 'crashed', CRASHED)
  else
    revoke(id)
    move(id, 'queued')
    redis.call('LPUSH', QUEUE, id)
  end
  return get(id, 'status')
end

local function save_progress(id)
  set(id, 'seconds_used', args.seconds_used)
  if args.result then set(id, 'result', args.result) end
end

local function erase(id)
  revoke(id)
  withdraw_ticket(id)
  for _, key in ipairs({index(id, ''), index(id, ':status:' .. get(id, 'status')), name_index(id), ENDED, CALLBACKS}) do
    redis.call('ZREM', key, id)
  end
  if get(id, 'idempotency') then redis.call('DEL', get(id, 'idempotency')) end
  redis.call('DEL', JOB .. id)
  redis.call('PUBLISH', ENDINGS, id)
end

local function due(key, deadline, most)
  return redis.call('ZRANGEBYSCORE', key, '-inf', deadline, 'LIMIT', 0, most)
end

local transitions = {}

-- For callers

function transitions.submit(id)
  if get(id, 'status') then return {'accepted', id} end
  local earlier = args.idempotency and redis.call('GET', args.idempotency)
  if earlier then return {get(earlier, 'fingerprint') == args.fingerprint and 'accepted' or 'conflict', earlier} end
  if redis.call('ZCARD', INDEX .. args.owner .. ':status:queued') >= tonumber(args.most_queued) then
    return {'full', id}
  end
  set(id, unpack(groups.job))
  local number = redis.call('INCR', index(id, ':count'))
  set(id, 'status', 'queued', 'number', number, 'created_at', now, 'attempts', 0, 'seconds_used', 0)
  for _, key in ipairs({index(id, ''), index(id, ':status:queued'), name_index(id)}) do
    redis.call('ZADD', key, number, id)
  end
  if args.idempotency then
    redis.call('SET', args.idempotency, id)
    set(id, 'idempotency', args.idempotency, 'fingerprint', args.fingerprint)
  end
  redis.call('HSET', TICKET .. id, unpack(groups.ticket))
  redis.call('SADD', QUEUES, QUEUE)
  redis.call('RPUSH', QUEUE, id)
  count('accepted:' .. get(id, 'kind'))
  return {'accepted', id, now}
end

function transitions.stop(id)
  if get(id, 'owner') ~= args.owner then return false end
  if get(id, 'status') == 'queued' then conclude(id, 'cancelled', 'cancelled') end
  if get(id, 'status') == 'running' then set(id, 'stop', 1) end
  return 1
end

function transitions.delete(id)
  if get(id, 'owner') ~= args.owner then return false end
  erase(id)
  return 1
end

-- For workers. A claim gives a token and a lease; only the holder of the token can write to the job.

function transitions.claim(id)
  redis.call('LREM', TAKEN, 0, id)
  if get(id, 'status') == 'queued' then
    move(id, 'running')
    set(id, 'token', args.token)
    if add(id, 'attempts') == 1 then
      set(id, 'started_at', now)
      observe('wait', now - get(id, 'created_at'))
    end
  end
  if not held(id) then return false end
  redis.call('ZADD', LEASES, now + args.lease, id)
  return {redis.call('LLEN', QUEUE), redis.call('HGETALL', JOB .. id)}
end

function transitions.renew(id)
  if not held(id) then return false end
  save_progress(id)
  if args.compiling then set(id, 'compiling', 1) else redis.call('HDEL', JOB .. id, 'compiling') end
  redis.call('ZADD', LEASES, now + args.lease, id)
  return 1
end

function transitions.finish(id)
  if get(id, 'finished_by') == args.token then return 1 end
  if not held(id) then return false end
  save_progress(id)
  set(id, 'finished_by', args.token)
  observe('solve', math.floor(args.seconds_used * 1000))
  conclude(id, args.status, args.outcome, args.error)
  return 1
end

function transitions.hand_back(id)
  if not held(id) then return false end
  save_progress(id)
  return put_back(id, args.crashed)
end

-- For the housekeeper

function transitions.recover_abandoned()
  local recovered = {}
  for _, id in ipairs(due(LEASES, now, 100)) do
    if get(id, 'status') then table.insert(recovered, {id, put_back(id, true)}) else revoke(id) end
  end
  return recovered
end

function transitions.recover_ticket(id)
  if redis.call('LREM', TAKEN, 0, id) == 0 or get(id, 'status') ~= 'queued' then return false end
  return redis.call('LPUSH', QUEUE, id)
end

function transitions.erase_expired()
  local expired = due(ENDED, now - args.keep, 100)
  for _, id in ipairs(expired) do
    if get(id, 'status') then erase(id) else redis.call('ZREM', ENDED, id) end
  end
  return #expired
end

function transitions.claim_callbacks()
  local ids = due(CALLBACKS, now, args.most)
  for _, id in ipairs(ids) do redis.call('ZADD', CALLBACKS, now + args.lease, id) end
  return ids
end

function transitions.record_callback(id)
  if get(id, 'callback_status') ~= 'pending' then return false end
  local next_attempt = args.retry_after and now + args.retry_after
  set(id, 'callback_status', args.status, 'callback_error', args.error or '', 'callback_due', next_attempt or '')
  set(id, 'callback_attempts', args.attempts)
  if next_attempt then redis.call('ZADD', CALLBACKS, next_attempt, id) else redis.call('ZREM', CALLBACKS, id) end
  count('callback:' .. (next_attempt and 'retried' or args.status))
  return 1
end

return transitions[ARGV[1]](args.id)
