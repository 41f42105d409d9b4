-- What workers do. A claim gives a token and a lease; only the holder of the token can write to the job.

local function held(id) return get(id, 'token') == args.token end
local function extend_lease(id) redis.call('ZADD', LEASES, now + args.lease, id) end

local function save_progress(id)
  set(id, 'seconds_used', args.seconds_used)
  if #groups.job > 0 then set(id, unpack(groups.job)) end
end

local function oldest_queued(owner)
  while true do
    local id = redis.call('ZRANGE', queued_index(owner), 0, 0)[1]
    if not id or get(id, 'status') then return id end
    redis.call('ZREM', queued_index(owner), id) -- Redis was allowed to evict it
  end
end

-- The turn is that of the caller who was served longest ago, and who then goes last.
local function take_turn()
  local owners = redis.call('ZRANGE', TURNS, 0, -1, 'WITHSCORES')
  for i = 1, #owners, 2 do
    local id = oldest_queued(owners[i])
    if id then
      redis.call('ZADD', TURNS, math.max(owners[#owners], 0) + 1, owners[i])
      return id
    end
  end
end

-- A ticket admits a worker to the job whose turn it is. If that is another, the ticket goes back in place of that one's.
local function exchange(ticket)
  local is_valid = redis.call('LREM', TAKEN, 0, ticket) > 0 and get(ticket, 'status') == 'queued'
  if is_valid then
    join_turns(ticket) -- format 1 knew no turns
    redis.call('LPUSH', QUEUE, ticket)
  end
  local id = take_turn()
  if id then redis.call('LREM', QUEUE, 1, id) end
  return id
end

function transitions.claim(ticket)
  local id = redis.call('GET', CLAIM .. args.token)
  if not id then
    id = exchange(ticket)
    if not id then return false end
    redis.call('SET', CLAIM .. args.token, id, 'PX', math.ceil(args.lease))
    move(id, 'running')
    set(id, 'token', args.token)
    if add(id, 'attempts') == 1 then
      set(id, 'started_at', now)
      observe('wait', now - get(id, 'created_at'))
    end
  end
  if not held(id) then return false end
  extend_lease(id)
  return {redis.call('LLEN', QUEUE), redis.call('HGETALL', JOB .. id)}
end

function transitions.renew(id)
  if not held(id) then return false end
  save_progress(id)
  if args.compiling then set(id, 'compiling', 1) else redis.call('HDEL', JOB .. id, 'compiling') end
  extend_lease(id)
  return 1
end

-- Fixes how the job ends, unseen by callers. Any server that holds the seal can end the job in that way only.
function transitions.seal(id)
  if not held(id) then return false end
  if not get(id, 'ending') then
    save_progress(id)
    set(id, 'ending', cjson.encode({status = args.status, outcome = args.outcome, error = args.error, at = now}))
  end
  extend_lease(id)
  return 1
end

function transitions.finish(id)
  if get(id, 'finished_by') == args.token then return 1 end
  if not transitions.seal(id) then return false end
  set(id, 'finished_by', args.token)
  conclude_as_sealed(id)
  return 1
end

function transitions.hand_back(id)
  if not held(id) then return false end
  save_progress(id)
  return put_back(id, args.crashed)
end
