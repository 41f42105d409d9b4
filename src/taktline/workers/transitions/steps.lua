-- The steps that transitions share.

local function index(id, suffix) return INDEX .. get(id, 'owner') .. suffix end
local function name_index(id) return index(id, ':name:' .. redis.sha1hex(get(id, 'name'))) end
local function queued_index(owner) return INDEX .. owner .. ':status:queued' end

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

-- A caller that was never served goes before all that were.
local function join_turns(id) redis.call('ZADD', TURNS, 'NX', 0, get(id, 'owner')) end

-- From here on, whatever the job's last worker sends is refused.
local function revoke(id)
  redis.call('HDEL', JOB .. id, 'token', 'compiling', 'ending')
  redis.call('ZREM', LEASES, id)
end

local function withdraw_ticket(id)
  if get(id, 'status') == 'queued' then redis.call('LREM', QUEUE, 0, id) end
  redis.call('DEL', TICKET .. id)
end

local function announce_end(id)
  redis.call('XADD', ENDINGS, 'MAXLEN', '~', 1000, '*', 'id', id)
  -- The API that stored such a job may still be running, and it listens to a channel.
  if get(id, 'format') == '1' then redis.pcall('PUBLISH', ENDINGS, id) end
end

-- An ending has a `status`, an `outcome` for the metrics, and perhaps an `error` and the time `at` which it came.
local function conclude(id, ending)
  revoke(id)
  withdraw_ticket(id)
  move(id, ending.status)
  set(id, 'finished_at', ending.at or now)
  if ending.error then set(id, 'error', ending.error) end
  redis.call('ZADD', ENDED, now, id)
  if get(id, 'callback_url') then schedule_callback(id, now) end
  count(table.concat({'ended', get(id, 'kind'), ending.status, ending.outcome}, ':'))
  announce_end(id)
end

local function conclude_as_sealed(id)
  observe('solve', math.floor(get(id, 'seconds_used') * 1000))
  conclude(id, cjson.decode(get(id, 'ending')))
end

local function put_back(id, crashed)
  count(crashed and 'interrupted:crash' or 'interrupted:shutdown')
  if get(id, 'ending') then
    conclude_as_sealed(id)
  elseif crashed and add(id, 'crashes') >= MOST_CRASHES then
    conclude(id, {status = 'failed', outcome = 'crashed', error = CRASHED})
  else
    revoke(id)
    move(id, 'queued')
    redis.call('LPUSH', QUEUE, id)
    redis.call('ZADD', TURNS, -1, get(id, 'owner')) -- its turn goes on
  end
  return get(id, 'status')
end

local function erase(id)
  revoke(id)
  withdraw_ticket(id)
  withdraw_callback(id)
  for _, key in ipairs({index(id, ''), index(id, ':status:' .. get(id, 'status')), name_index(id), ENDED}) do
    redis.call('ZREM', key, id)
  end
  if get(id, 'idempotency') then redis.call('DEL', get(id, 'idempotency')) end
  if not get(id, 'finished_at') then announce_end(id) end
  redis.call('DEL', JOB .. id)
end
