-- A callback that is due joins a line, one for each receiver and caller. The lines take turns at a receiver's places.

local function receiver_of(id)
  local scheme, address = string.match(string.lower(get(id, 'callback_url') or ''), '^(%a+)://([^/?#]*)')
  local host, port = string.match(address or '', '^(.-):(%d*)$')
  return (host or address or '') .. ':' .. (tonumber(port) or scheme == 'https' and 443 or 80)
end

local function line_of(id) return receiver_of(id) .. ' ' .. get(id, 'owner') end

local function schedule_callback(id, moment)
  set(id, 'callback_status', 'pending', 'callback_due', moment)
  redis.call('ZADD', CALLBACKS, moment, id)
end

local function withdraw_callback(id)
  redis.call('ZREM', CALLBACKS, id)
  redis.call('ZREM', LINE .. line_of(id), id)
end

local function line_up_due_callbacks()
  for _, id in ipairs(due(CALLBACKS, now, 100)) do
    redis.call('ZREM', CALLBACKS, id)
    if get(id, 'callback_status') == 'pending' then
      redis.call('ZADD', LINE .. line_of(id), get(id, 'callback_due'), id)
      redis.call('ZADD', LINES, 'NX', 0, line_of(id))
      redis.call('ZADD', CALLBACKS, now + 600000, id) -- for an earlier version, which knows no lines
    end
  end
end

local function claim_next_in(line)
  local receiver = string.match(line, '^%S+')
  local under_way = UNDER_WAY .. receiver
  redis.call('ZREMRANGEBYSCORE', under_way, '-inf', now)
  if redis.call('ZCARD', under_way) >= tonumber(args.per_receiver) then return nil end
  local id = due(LINE .. line, '+inf', 1)[1]
  if not id then
    redis.call('ZREM', LINES, line)
    return nil
  end
  redis.call('ZREM', LINE .. line, id)
  redis.call('ZADD', LINES, now, line)
  redis.call('ZADD', under_way, now + args.lease, id)
  redis.call('PEXPIRE', under_way, math.ceil(args.lease))
  redis.call('ZADD', CALLBACKS, now + args.lease, id)
  return {id, receiver}
end

function transitions.claim_callbacks()
  line_up_due_callbacks()
  local claimed = {}
  repeat
    local before = #claimed
    for _, line in ipairs(redis.call('ZRANGE', LINES, 0, -1)) do
      if #claimed < tonumber(args.most) then claimed[#claimed + 1] = claim_next_in(line) end
    end
  until #claimed == before
  return claimed
end

function transitions.record_callback(id)
  redis.call('ZREM', UNDER_WAY .. args.receiver, id)
  if get(id, 'callback_status') ~= 'pending' then return false end
  withdraw_callback(id)
  set(id, 'callback_status', args.status, 'callback_error', args.error or '', 'callback_due', '')
  set(id, 'callback_attempts', args.attempts)
  if args.retry_after then schedule_callback(id, now + args.retry_after) end
  count('callback:' .. (args.retry_after and 'retried' or args.status))
  return 1
end
