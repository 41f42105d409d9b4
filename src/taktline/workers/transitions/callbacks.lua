-- A callback that is due joins its receiver's line, and leaves it when few enough are under way to that receiver.

local function receiver_of(id)
  local scheme, address = string.match(string.lower(get(id, 'callback_url') or ''), '^(%a+)://([^/?#]*)')
  local host, port = string.match(address or '', '^(.-):(%d*)$')
  return (host or address or '') .. ':' .. (tonumber(port) or scheme == 'https' and 443 or 80)
end

local function schedule_callback(id, moment)
  set(id, 'callback_status', 'pending', 'callback_due', moment)
  redis.call('ZADD', CALLBACKS, moment, id)
end

local function withdraw_callback(id)
  redis.call('ZREM', CALLBACKS, id)
  redis.call('ZREM', IN_LINE .. receiver_of(id), id)
end

local function line_up_due_callbacks()
  for _, id in ipairs(due(CALLBACKS, now, 100)) do
    redis.call('ZREM', CALLBACKS, id)
    if get(id, 'callback_status') == 'pending' then
      redis.call('ZADD', IN_LINE .. receiver_of(id), get(id, 'callback_due'), id)
      redis.call('SADD', RECEIVERS, receiver_of(id))
    end
  end
end

function transitions.claim_callbacks()
  line_up_due_callbacks()
  local claimed = {}
  for _, receiver in ipairs(redis.call('SMEMBERS', RECEIVERS)) do
    local line, under_way = IN_LINE .. receiver, UNDER_WAY .. receiver
    redis.call('ZREMRANGEBYSCORE', under_way, '-inf', now)
    local room = math.min(args.per_receiver - redis.call('ZCARD', under_way), args.most - #claimed)
    for _, id in ipairs(due(line, '+inf', math.max(room, 0))) do
      redis.call('ZREM', line, id)
      redis.call('ZADD', under_way, now + args.lease, id)
      redis.call('PEXPIRE', under_way, math.ceil(args.lease))
      redis.call('ZADD', CALLBACKS, now + args.lease, id)
      table.insert(claimed, {id, receiver})
    end
    if redis.call('ZCARD', line) == 0 then redis.call('SREM', RECEIVERS, receiver) end
  end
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
