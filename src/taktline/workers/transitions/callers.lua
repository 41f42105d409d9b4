-- What callers do to their jobs.

function transitions.submit(id)
  if get(id, 'status') then return {'accepted', id} end
  local earlier = args.idempotency and redis.call('GET', args.idempotency)
  if earlier then return {get(earlier, 'fingerprint') == args.fingerprint and 'accepted' or 'conflict', earlier} end
  if redis.call('ZCARD', queued_index(args.owner)) >= tonumber(args.most_queued) then return {'full', id} end
  set(id, unpack(groups.job))
  local number = redis.call('INCR', index(id, ':count'))
  set(id, 'status', 'queued', 'number', number, 'created_at', now, 'attempts', 0, 'seconds_used', 0)
  for _, key in ipairs({index(id, ''), queued_index(args.owner), name_index(id)}) do
    redis.call('ZADD', key, number, id)
  end
  if args.idempotency then
    redis.call('SET', args.idempotency, id)
    set(id, 'idempotency', args.idempotency, 'fingerprint', args.fingerprint)
  end
  join_turns(id)
  redis.call('HSET', TICKET .. id, unpack(groups.ticket))
  redis.call('SADD', QUEUES, QUEUE)
  redis.call('RPUSH', QUEUE, id)
  count('accepted:' .. get(id, 'kind'))
  return {'accepted', id, now}
end

function transitions.stop(id)
  if get(id, 'owner') ~= args.owner then return false end
  if get(id, 'status') == 'queued' then conclude(id, {status = 'cancelled', outcome = 'cancelled'}) end
  if get(id, 'status') == 'running' then set(id, 'stop', 1) end
  return 1
end

function transitions.delete(id)
  if get(id, 'owner') ~= args.owner then return false end
  erase(id)
  return 1
end
