info:
  description: 'Taktline balances assembly lines and plans the workload of assembly cells.


    Post a problem to get a job, and read the job until it ends; with `wait`, one request does both.

    Errors are RFC 9457 problem documents that list every fault. Where the operator has set API keys,

    send yours as a Bearer token; each caller sees only its own jobs.'
  title: Taktline
  version: '1'
security:
- {}
- key: []
paths:
  /v1/line-balances:
    post:
      summary: Balance a line
      description: 'Queues a job. The body is a JSON problem or a file: CSV, TSV, XLSX, XLS, ODS, `.alb`, `.IN2` or worker
        times.

        Its format is told from its content. Query parameters add to what it says, or replace it.

        In a generated client, post a file with `balance_line_file`.'
      tags:
      - Problems
      operationId: balance_line
      responses:
        '200':
          description: The job, which has ended.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          links:
            read_job:
              operationId: read_job
              parameters:
                id: $response.body#/id
            stop_job:
              operationId: stop_job
              parameters:
                id: $response.body#/id
            delete_job:
              operationId: delete_job
              parameters:
                id: $response.body#/id
        '202':
          description: The job, which is safely stored and will end.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          links:
            read_job:
              operationId: read_job
              parameters:
                id: $response.body#/id
            stop_job:
              operationId: stop_job
              parameters:
                id: $response.body#/id
            delete_job:
              operationId: delete_job
              parameters:
                id: $response.body#/id
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          $ref: '#/components/responses/TooLarge'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/QueueFull'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - in: query
        name: wait
        description: Hold the answer until the job ends, for at most this many seconds.
        schema:
          default: 0
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 60
        required: false
      - in: header
        name: Idempotency-Key
        description: 'Makes a repeat safe: while the job exists, the same key and request give that job again.'
        schema:
          type: string
          minLength: 1
          maxLength: 255
      - in: query
        name: name
        description: A label for the job; the job list can be filtered by it.
        schema:
          examples:
          - Line 4
          type: string
          maxLength: 1000
      - in: query
        name: metadata
        description: As JSON. Any object of your own; it is echoed on the job.
        schema:
          type: string
      - in: query
        name: callback_url
        description: The ended job is posted here. The host must be on the operator's allow-list.
        schema:
          pattern: ^https?://
          examples:
          - https://mes.example.com/taktline
          type: string
          maxLength: 2000
      - in: query
        name: time_unit
        description: A label for the unit that all times share.
        schema:
          examples:
          - s
          type: string
          maxLength: 50
      - in: query
        name: takt_time
        description: No station's load may exceed it.
        schema:
          examples:
          - 60
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: available_time
        description: For `takt_from`, in place of `takt_time`. Working time in a period, in the unit of the task times.
        schema:
          examples:
          - 27000
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: demand
        description: For `takt_from`, in place of `takt_time`. Units wanted in that period.
        schema:
          examples:
          - 400
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: efficiency
        description: For `takt_from`, in place of `takt_time`. The share of that time in which the line runs.
        schema:
          examples:
          - 0.9
          type: number
          minimum: 1.0e-09
          maximum: 1
      - in: query
        name: stations
        description: Exactly this many stations; one may stay empty.
        schema:
          examples:
          - 2
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: min_stations
        description: 'In place of `stations`: at least this many.'
        schema:
          examples:
          - 1
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: max_stations
        description: 'In place of `stations`: at most this many.'
        schema:
          examples:
          - 4
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: max_operators
        description: The most workplaces with tasks.
        schema:
          examples:
          - 12
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: max_station_copies
        description: A station with k copies is k like workplaces, each on every k-th unit. Not with `max_parallel_tasks`.
        schema:
          examples:
          - 3
          type: integer
          minimum: 1
          maximum: 12
      - in: query
        name: layout
        description: On a U line a unit passes the fronts of stations 1…m, then the backs of m…1. On a two-sided line each
          station has a left workplace (operator 1) and a right one (2), which work on the same unit.
        schema:
          type: string
          enum:
          - straight
          - u
          - two_sided
      - in: query
        name: max_station_energy
        description: 'Limit on each station''s energy in a cycle: Σ time × `energy_rate`.'
        schema:
          examples:
          - 18
          type: number
          minimum: 0
          maximum: 1000000000000
      - in: query
        name: max_parallel_tasks
        description: Up to this many tasks may be at two stations, each on every other unit.
        schema:
          examples:
          - 1
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: max_model_load
        description: Limit on any one model's load at any station.
        schema:
          examples:
          - 70
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: max_moves
        description: At most this many tasks leave their `current_station`.
        schema:
          examples:
          - 3
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: max_equipment_kinds
        description: The most kinds of equipment at one workplace.
        schema:
          examples:
          - 2
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: operator_cost
        description: The cost of each workplace with tasks, unless its worker has a `cost`.
        schema:
          examples:
          - 30
          type: number
          minimum: 0
          maximum: 1000000000000
      - in: query
        name: station_cost
        description: The cost of each station with tasks, whatever its copies.
        schema:
          examples:
          - 5
          type: number
          minimum: 0
          maximum: 1000000000000
      - in: query
        name: min_on_time
        description: Each workplace's least chance of ending within takt, given the tasks' `time_sd`.
        schema:
          examples:
          - 0.95
          type: number
          minimum: 0.5
          exclusiveMaximum: 1
      - in: query
        name: max_station_operators
        description: On a straight line, up to this many operators work on the unit at one station. Like a two-sided line,
          not with `workers`, `max_parallel_tasks`, `max_station_copies`, setups or `min_on_time`.
        schema:
          examples:
          - 2
          type: integer
          minimum: 1
          maximum: 12
      - in: query
        name: goals
        description: 'Separated by commas. Minimised in this order. `stations`: the number of stations. `cycle_time`: the
          largest load of a station. `line_time`: workplaces × cycle time; the least is the highest efficiency. `deviation`:
          Σ |load − mean load|. `squared_idle`: Σ (cycle time − load)² / workplaces. `peak_energy`: the largest energy of
          a workplace. `moves`: the number of tasks that leave their current station. `operators`: the number of workplaces
          with tasks. `extra_copies`: Σ (copies − 1) over the stations. `cost`: the cost of the stations with tasks, and of
          their operators and equipment. By default `deviation` comes last, after `stations` if only the takt is given, `cycle_time`
          if only `stations` is, or `line_time` if only a range is. With a takt and copies the default is `operators`, `extra_copies`,
          `deviation`; with a takt and several operators on one unit, `operators`, `stations`; with no takt, and copies, several
          operators or `max_operators`, `cycle_time`, `operators`.'
        schema:
          type: string
      - in: query
        name: goal_weights.stations
        description: Weight of the number of stations.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.cycle_time
        description: Weight of the largest load of a station.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.line_time
        description: Weight of workplaces × cycle time; the least is the highest efficiency.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.deviation
        description: Weight of Σ |load − mean load|.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.squared_idle
        description: Weight of Σ (cycle time − load)² / workplaces.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.peak_energy
        description: Weight of the largest energy of a workplace.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.moves
        description: Weight of the number of tasks that leave their current station.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.operators
        description: Weight of the number of workplaces with tasks.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.extra_copies
        description: Weight of Σ (copies − 1) over the stations.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.cost
        description: Weight of the cost of the stations with tasks, and of their operators and equipment.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: time_limit
        description: Wall seconds from the job's start, for all goals together. The operator caps it, by default at an hour.
        schema:
          examples:
          - 10
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: method
        description: '`auto` and `mip` take every field. `tabu` and `genetic` are published heuristics, and take fewer.'
        schema:
          type: string
          enum:
          - auto
          - mip
          - tabu
          - genetic
      - in: query
        name: seed
        description: With one thread, the same seed gives the same run, unless `time_limit`, `stall_time` or a stop ends it.
        schema:
          examples:
          - 0
          type: integer
          minimum: 0
          maximum: 4294967295
      - in: query
        name: iteration_limit
        description: Stop after this many iterations of the search.
        schema:
          examples:
          - 100000
          type: integer
          minimum: 1
          maximum: 1000000000000000
      - in: query
        name: threads
        description: Cores for this job. The worker's setting is the default and the cap.
        schema:
          examples:
          - 1
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: gap
        description: 'Stop once every goal is within this fraction of its bound: value ≤ bound × (1 + gap). Write 2 % as 0.02.'
        schema:
          examples:
          - 0.02
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: stall_time
        description: Stop after this many seconds with no better plan, once there is one.
        schema:
          examples:
          - 2
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: tabu.cycle_time_weight
        description: Weight of cycle time / its lower bound in the score.
        schema:
          examples:
          - 200
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: tabu.deviation_weight
        description: Weight of deviation / total time in the score.
        schema:
          examples:
          - 100
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: tabu.insert_probability
        description: Chance that a move is an insert rather than a swap.
        schema:
          examples:
          - 0.5
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: tabu.single_task_probability
        description: Chance that a move starts from one random task rather than from the fullest station.
        schema:
          examples:
          - 0.5
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: tabu.tenure
        description: 'Iterations for which a task may not return to a position. Default: round(√tasks).'
        schema:
          examples:
          - 7
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: tabu.frequency_start
        description: Iteration after which often-used positions are penalised.
        schema:
          examples:
          - 1000
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: tabu.frequency_weight
        description: Weight of that penalty.
        schema:
          examples:
          - 0.025
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: tabu.stall_iterations
        description: 'Stop after this many iterations with no gain. Default: 200 × tasks.'
        schema:
          examples:
          - 5000
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: tabu.runs
        description: Searches, each from its own random order; the best plan is kept.
        schema:
          examples:
          - 10
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.population
        description: 'Task orders in a generation. Default: 5 × tasks.'
        schema:
          examples:
          - 100
          type: integer
          minimum: 2
          maximum: 100000
      - in: query
        name: genetic.generations
        description: Generations of task orders.
        schema:
          examples:
          - 500
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.crossover_rate
        description: Chance that two task orders are crossed.
        schema:
          examples:
          - 0.7
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.mutation_rate
        description: Chance that part of a task order is scrambled.
        schema:
          examples:
          - 0.1
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.worker_population
        description: 'Worker assignments in a generation. Default: 5 × stations.'
        schema:
          examples:
          - 20
          type: integer
          minimum: 2
          maximum: 100000
      - in: query
        name: genetic.worker_generations
        description: Generations of worker assignments for each order.
        schema:
          examples:
          - 50
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.worker_crossover_rate
        description: Chance that two assignments are crossed.
        schema:
          examples:
          - 0.7
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.worker_mutation_rate
        description: Chance that two workers swap stations.
        schema:
          examples:
          - 0.05
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.elite_share
        description: Share of each generation that is kept unchanged.
        schema:
          examples:
          - 0.02
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.excess_weight
        description: Weight of the last station's excess in the fitness.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: genetic.idle_weight
        description: 'Weight of the mean squared idle time, at most `excess_weight`. Default: `excess_weight` if a goal asks
          for level loads, else 0.'
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: genetic.stall_generations
        description: A run ends after this many generations with no gain.
        schema:
          examples:
          - 50
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.runs
        description: 'Runs, each from a fresh population. Default: 2 × tasks.'
        schema:
          examples:
          - 10
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: encoding
        description: The text encoding of a file that is not Unicode, such as `windows-1254`.
        schema:
          type: string
      - in: query
        name: decimal
        description: The decimal mark, for a table in which 1.234 or 1,234 could mean two things.
        schema:
          type: string
          enum:
          - point
          - comma
      - in: query
        name: sheet
        description: The sheet of tasks, by its name or its number from 1.
        schema:
          type: string
      - in: query
        name: header_row
        description: The number of the row that holds the headers, or `none`.
        schema:
          type: string
      - in: query
        name: tasks_across
        description: Whether each task is a column, with the headers down the side.
        schema:
          type: string
          enum:
          - 'yes'
          - 'no'
      - in: query
        name: skip_rows
        description: 'Rows that are no tasks, by their numbers: `7,12-14`.'
        schema:
          type: string
      - in: query
        name: keep_rows
        description: 'Rows that are tasks, though they look like totals: `7,12-14`.'
        schema:
          type: string
      - in: query
        name: skip_columns
        description: Columns that are not to be read as anything, separated by commas.
        schema:
          type: string
      - in: query
        name: id_column
        description: The column of task ids, by its header, letter or number; `none` numbers the tasks.
        schema:
          type: string
      - in: query
        name: time_column
        description: The column of task times, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: predecessors_column
        description: The column of predecessors, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: successors_column
        description: The column of successors, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: precedence_direction
        description: 'For a matrix or pairs: `forward` if a row''s task, or the first of a pair, comes first.'
        schema:
          type: string
          enum:
          - forward
          - backward
      - in: query
        name: reading_columns
        description: The columns of a time study, separated by commas; their mean is the time.
        schema:
          type: string
      - in: query
        name: summed_columns
        description: The columns that each hold a part of the time, separated by commas.
        schema:
          type: string
      - in: query
        name: name_column
        description: The column of task names, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: energy_rate_column
        description: The column of energy rates, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: parallel_column
        description: The column that says whether a task may be doubled, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: allowed_stations_column
        description: The column of allowed stations, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: current_station_column
        description: The column of current stations, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: equipment_column
        description: The column of machines or other equipment, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: time_sd_column
        description: The column of the times' standard deviations, by its header, letter or number; `none` takes none from
          readings either.
        schema:
          type: string
      - in: query
        name: variance_column
        description: The column of the times' variances, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: category_column
        description: The column of categories, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: side_column
        description: The column of sides (L, R, E) on a two-sided line, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: zone_column
        description: The column of zones, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: setup_group_column
        description: The column of setup groups, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: notes_columns
        description: The columns of notes, separated by commas; each header is a label. `none` reads none.
        schema:
          type: string
      - in: query
        name: worker_columns
        description: The columns that each hold one worker's times, separated by commas; `none` reads none.
        schema:
          type: string
      - in: query
        name: model_columns
        description: The columns that each hold one model's times, separated by commas; `none` reads none.
        schema:
          type: string
      - in: query
        name: model_demands
        description: 'The demand of each model, for a file with no sheet of models: `basic:70,deluxe:30`.'
        schema:
          type: string
      - in: query
        name: workers_sheet
        description: The sheet of workers; `none` reads none.
        schema:
          type: string
      - in: query
        name: models_sheet
        description: The sheet of models; `none` reads none.
        schema:
          type: string
      - in: query
        name: equipment_sheet
        description: The sheet of equipment; `none` reads none.
        schema:
          type: string
      - in: query
        name: precedence_sheet
        description: The sheet of precedence, as pairs or a matrix; `none` reads none.
        schema:
          type: string
      - in: query
        name: setup_times_sheet
        description: The sheet of setup times, as a matrix or as From, To and Time; `none` reads none.
        schema:
          type: string
      - in: query
        name: return_times_sheet
        description: The sheet of return times, in the same forms; `none` reads none.
        schema:
          type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LineRequest'
            example:
              name: Desk lamp
              takt_time: 60
              tasks:
              - id: base
                time: 25
              - id: stem
                time: 30
                predecessors:
                - base
              - id: cable
                time: 20
                predecessors:
                - base
              - id: socket
                time: 35
                predecessors:
                - stem
                - cable
              - id: shade
                time: 15
                predecessors:
                - socket
              - id: pack
                time: 40
                predecessors:
                - shade
          application/octet-stream:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
              required:
              - file
  /v1/line-balances/file:
    post:
      summary: Balance a line from a file
      description: The same as `balance_line`, for generated clients, which may offer only JSON there. The body is the file.
      tags:
      - Problems
      operationId: balance_line_file
      responses:
        '200':
          description: The job, which has ended.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          links:
            read_job:
              operationId: read_job
              parameters:
                id: $response.body#/id
            stop_job:
              operationId: stop_job
              parameters:
                id: $response.body#/id
            delete_job:
              operationId: delete_job
              parameters:
                id: $response.body#/id
        '202':
          description: The job, which is safely stored and will end.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          links:
            read_job:
              operationId: read_job
              parameters:
                id: $response.body#/id
            stop_job:
              operationId: stop_job
              parameters:
                id: $response.body#/id
            delete_job:
              operationId: delete_job
              parameters:
                id: $response.body#/id
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          $ref: '#/components/responses/TooLarge'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/QueueFull'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - in: query
        name: wait
        description: Hold the answer until the job ends, for at most this many seconds.
        schema:
          default: 0
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 60
        required: false
      - in: header
        name: Idempotency-Key
        description: 'Makes a repeat safe: while the job exists, the same key and request give that job again.'
        schema:
          type: string
          minLength: 1
          maxLength: 255
      - in: query
        name: name
        description: A label for the job; the job list can be filtered by it.
        schema:
          examples:
          - Line 4
          type: string
          maxLength: 1000
      - in: query
        name: metadata
        description: As JSON. Any object of your own; it is echoed on the job.
        schema:
          type: string
      - in: query
        name: callback_url
        description: The ended job is posted here. The host must be on the operator's allow-list.
        schema:
          pattern: ^https?://
          examples:
          - https://mes.example.com/taktline
          type: string
          maxLength: 2000
      - in: query
        name: time_unit
        description: A label for the unit that all times share.
        schema:
          examples:
          - s
          type: string
          maxLength: 50
      - in: query
        name: takt_time
        description: No station's load may exceed it.
        schema:
          examples:
          - 60
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: available_time
        description: For `takt_from`, in place of `takt_time`. Working time in a period, in the unit of the task times.
        schema:
          examples:
          - 27000
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: demand
        description: For `takt_from`, in place of `takt_time`. Units wanted in that period.
        schema:
          examples:
          - 400
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: efficiency
        description: For `takt_from`, in place of `takt_time`. The share of that time in which the line runs.
        schema:
          examples:
          - 0.9
          type: number
          minimum: 1.0e-09
          maximum: 1
      - in: query
        name: stations
        description: Exactly this many stations; one may stay empty.
        schema:
          examples:
          - 2
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: min_stations
        description: 'In place of `stations`: at least this many.'
        schema:
          examples:
          - 1
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: max_stations
        description: 'In place of `stations`: at most this many.'
        schema:
          examples:
          - 4
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: max_operators
        description: The most workplaces with tasks.
        schema:
          examples:
          - 12
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: max_station_copies
        description: A station with k copies is k like workplaces, each on every k-th unit. Not with `max_parallel_tasks`.
        schema:
          examples:
          - 3
          type: integer
          minimum: 1
          maximum: 12
      - in: query
        name: layout
        description: On a U line a unit passes the fronts of stations 1…m, then the backs of m…1. On a two-sided line each
          station has a left workplace (operator 1) and a right one (2), which work on the same unit.
        schema:
          type: string
          enum:
          - straight
          - u
          - two_sided
      - in: query
        name: max_station_energy
        description: 'Limit on each station''s energy in a cycle: Σ time × `energy_rate`.'
        schema:
          examples:
          - 18
          type: number
          minimum: 0
          maximum: 1000000000000
      - in: query
        name: max_parallel_tasks
        description: Up to this many tasks may be at two stations, each on every other unit.
        schema:
          examples:
          - 1
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: max_model_load
        description: Limit on any one model's load at any station.
        schema:
          examples:
          - 70
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: max_moves
        description: At most this many tasks leave their `current_station`.
        schema:
          examples:
          - 3
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: max_equipment_kinds
        description: The most kinds of equipment at one workplace.
        schema:
          examples:
          - 2
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: operator_cost
        description: The cost of each workplace with tasks, unless its worker has a `cost`.
        schema:
          examples:
          - 30
          type: number
          minimum: 0
          maximum: 1000000000000
      - in: query
        name: station_cost
        description: The cost of each station with tasks, whatever its copies.
        schema:
          examples:
          - 5
          type: number
          minimum: 0
          maximum: 1000000000000
      - in: query
        name: min_on_time
        description: Each workplace's least chance of ending within takt, given the tasks' `time_sd`.
        schema:
          examples:
          - 0.95
          type: number
          minimum: 0.5
          exclusiveMaximum: 1
      - in: query
        name: max_station_operators
        description: On a straight line, up to this many operators work on the unit at one station. Like a two-sided line,
          not with `workers`, `max_parallel_tasks`, `max_station_copies`, setups or `min_on_time`.
        schema:
          examples:
          - 2
          type: integer
          minimum: 1
          maximum: 12
      - in: query
        name: goals
        description: 'Separated by commas. Minimised in this order. `stations`: the number of stations. `cycle_time`: the
          largest load of a station. `line_time`: workplaces × cycle time; the least is the highest efficiency. `deviation`:
          Σ |load − mean load|. `squared_idle`: Σ (cycle time − load)² / workplaces. `peak_energy`: the largest energy of
          a workplace. `moves`: the number of tasks that leave their current station. `operators`: the number of workplaces
          with tasks. `extra_copies`: Σ (copies − 1) over the stations. `cost`: the cost of the stations with tasks, and of
          their operators and equipment. By default `deviation` comes last, after `stations` if only the takt is given, `cycle_time`
          if only `stations` is, or `line_time` if only a range is. With a takt and copies the default is `operators`, `extra_copies`,
          `deviation`; with a takt and several operators on one unit, `operators`, `stations`; with no takt, and copies, several
          operators or `max_operators`, `cycle_time`, `operators`.'
        schema:
          type: string
      - in: query
        name: goal_weights.stations
        description: Weight of the number of stations.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.cycle_time
        description: Weight of the largest load of a station.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.line_time
        description: Weight of workplaces × cycle time; the least is the highest efficiency.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.deviation
        description: Weight of Σ |load − mean load|.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.squared_idle
        description: Weight of Σ (cycle time − load)² / workplaces.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.peak_energy
        description: Weight of the largest energy of a workplace.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.moves
        description: Weight of the number of tasks that leave their current station.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.operators
        description: Weight of the number of workplaces with tasks.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.extra_copies
        description: Weight of Σ (copies − 1) over the stations.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.cost
        description: Weight of the cost of the stations with tasks, and of their operators and equipment.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: time_limit
        description: Wall seconds from the job's start, for all goals together. The operator caps it, by default at an hour.
        schema:
          examples:
          - 10
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: method
        description: '`auto` and `mip` take every field. `tabu` and `genetic` are published heuristics, and take fewer.'
        schema:
          type: string
          enum:
          - auto
          - mip
          - tabu
          - genetic
      - in: query
        name: seed
        description: With one thread, the same seed gives the same run, unless `time_limit`, `stall_time` or a stop ends it.
        schema:
          examples:
          - 0
          type: integer
          minimum: 0
          maximum: 4294967295
      - in: query
        name: iteration_limit
        description: Stop after this many iterations of the search.
        schema:
          examples:
          - 100000
          type: integer
          minimum: 1
          maximum: 1000000000000000
      - in: query
        name: threads
        description: Cores for this job. The worker's setting is the default and the cap.
        schema:
          examples:
          - 1
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: gap
        description: 'Stop once every goal is within this fraction of its bound: value ≤ bound × (1 + gap). Write 2 % as 0.02.'
        schema:
          examples:
          - 0.02
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: stall_time
        description: Stop after this many seconds with no better plan, once there is one.
        schema:
          examples:
          - 2
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: tabu.cycle_time_weight
        description: Weight of cycle time / its lower bound in the score.
        schema:
          examples:
          - 200
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: tabu.deviation_weight
        description: Weight of deviation / total time in the score.
        schema:
          examples:
          - 100
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: tabu.insert_probability
        description: Chance that a move is an insert rather than a swap.
        schema:
          examples:
          - 0.5
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: tabu.single_task_probability
        description: Chance that a move starts from one random task rather than from the fullest station.
        schema:
          examples:
          - 0.5
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: tabu.tenure
        description: 'Iterations for which a task may not return to a position. Default: round(√tasks).'
        schema:
          examples:
          - 7
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: tabu.frequency_start
        description: Iteration after which often-used positions are penalised.
        schema:
          examples:
          - 1000
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: tabu.frequency_weight
        description: Weight of that penalty.
        schema:
          examples:
          - 0.025
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: tabu.stall_iterations
        description: 'Stop after this many iterations with no gain. Default: 200 × tasks.'
        schema:
          examples:
          - 5000
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: tabu.runs
        description: Searches, each from its own random order; the best plan is kept.
        schema:
          examples:
          - 10
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.population
        description: 'Task orders in a generation. Default: 5 × tasks.'
        schema:
          examples:
          - 100
          type: integer
          minimum: 2
          maximum: 100000
      - in: query
        name: genetic.generations
        description: Generations of task orders.
        schema:
          examples:
          - 500
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.crossover_rate
        description: Chance that two task orders are crossed.
        schema:
          examples:
          - 0.7
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.mutation_rate
        description: Chance that part of a task order is scrambled.
        schema:
          examples:
          - 0.1
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.worker_population
        description: 'Worker assignments in a generation. Default: 5 × stations.'
        schema:
          examples:
          - 20
          type: integer
          minimum: 2
          maximum: 100000
      - in: query
        name: genetic.worker_generations
        description: Generations of worker assignments for each order.
        schema:
          examples:
          - 50
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.worker_crossover_rate
        description: Chance that two assignments are crossed.
        schema:
          examples:
          - 0.7
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.worker_mutation_rate
        description: Chance that two workers swap stations.
        schema:
          examples:
          - 0.05
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.elite_share
        description: Share of each generation that is kept unchanged.
        schema:
          examples:
          - 0.02
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.excess_weight
        description: Weight of the last station's excess in the fitness.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: genetic.idle_weight
        description: 'Weight of the mean squared idle time, at most `excess_weight`. Default: `excess_weight` if a goal asks
          for level loads, else 0.'
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: genetic.stall_generations
        description: A run ends after this many generations with no gain.
        schema:
          examples:
          - 50
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.runs
        description: 'Runs, each from a fresh population. Default: 2 × tasks.'
        schema:
          examples:
          - 10
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: encoding
        description: The text encoding of a file that is not Unicode, such as `windows-1254`.
        schema:
          type: string
      - in: query
        name: decimal
        description: The decimal mark, for a table in which 1.234 or 1,234 could mean two things.
        schema:
          type: string
          enum:
          - point
          - comma
      - in: query
        name: sheet
        description: The sheet of tasks, by its name or its number from 1.
        schema:
          type: string
      - in: query
        name: header_row
        description: The number of the row that holds the headers, or `none`.
        schema:
          type: string
      - in: query
        name: tasks_across
        description: Whether each task is a column, with the headers down the side.
        schema:
          type: string
          enum:
          - 'yes'
          - 'no'
      - in: query
        name: skip_rows
        description: 'Rows that are no tasks, by their numbers: `7,12-14`.'
        schema:
          type: string
      - in: query
        name: keep_rows
        description: 'Rows that are tasks, though they look like totals: `7,12-14`.'
        schema:
          type: string
      - in: query
        name: skip_columns
        description: Columns that are not to be read as anything, separated by commas.
        schema:
          type: string
      - in: query
        name: id_column
        description: The column of task ids, by its header, letter or number; `none` numbers the tasks.
        schema:
          type: string
      - in: query
        name: time_column
        description: The column of task times, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: predecessors_column
        description: The column of predecessors, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: successors_column
        description: The column of successors, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: precedence_direction
        description: 'For a matrix or pairs: `forward` if a row''s task, or the first of a pair, comes first.'
        schema:
          type: string
          enum:
          - forward
          - backward
      - in: query
        name: reading_columns
        description: The columns of a time study, separated by commas; their mean is the time.
        schema:
          type: string
      - in: query
        name: summed_columns
        description: The columns that each hold a part of the time, separated by commas.
        schema:
          type: string
      - in: query
        name: name_column
        description: The column of task names, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: energy_rate_column
        description: The column of energy rates, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: parallel_column
        description: The column that says whether a task may be doubled, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: allowed_stations_column
        description: The column of allowed stations, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: current_station_column
        description: The column of current stations, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: equipment_column
        description: The column of machines or other equipment, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: time_sd_column
        description: The column of the times' standard deviations, by its header, letter or number; `none` takes none from
          readings either.
        schema:
          type: string
      - in: query
        name: variance_column
        description: The column of the times' variances, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: category_column
        description: The column of categories, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: side_column
        description: The column of sides (L, R, E) on a two-sided line, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: zone_column
        description: The column of zones, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: setup_group_column
        description: The column of setup groups, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: notes_columns
        description: The columns of notes, separated by commas; each header is a label. `none` reads none.
        schema:
          type: string
      - in: query
        name: worker_columns
        description: The columns that each hold one worker's times, separated by commas; `none` reads none.
        schema:
          type: string
      - in: query
        name: model_columns
        description: The columns that each hold one model's times, separated by commas; `none` reads none.
        schema:
          type: string
      - in: query
        name: model_demands
        description: 'The demand of each model, for a file with no sheet of models: `basic:70,deluxe:30`.'
        schema:
          type: string
      - in: query
        name: workers_sheet
        description: The sheet of workers; `none` reads none.
        schema:
          type: string
      - in: query
        name: models_sheet
        description: The sheet of models; `none` reads none.
        schema:
          type: string
      - in: query
        name: equipment_sheet
        description: The sheet of equipment; `none` reads none.
        schema:
          type: string
      - in: query
        name: precedence_sheet
        description: The sheet of precedence, as pairs or a matrix; `none` reads none.
        schema:
          type: string
      - in: query
        name: setup_times_sheet
        description: The sheet of setup times, as a matrix or as From, To and Time; `none` reads none.
        schema:
          type: string
      - in: query
        name: return_times_sheet
        description: The sheet of return times, in the same forms; `none` reads none.
        schema:
          type: string
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
  /v1/line-sweeps:
    post:
      summary: Sweep a line over a range of stations or operators
      description: 'Queues a job that finds the least cycle time, and its plan, for each count. The body is JSON or a file,
        as for

        `balance_line`. A range that is given in the query takes the place of the file''s takt and goals.

        In a generated client, post a file with `sweep_line_file`.'
      tags:
      - Problems
      operationId: sweep_line
      responses:
        '200':
          description: The job, which has ended.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          links:
            read_job:
              operationId: read_job
              parameters:
                id: $response.body#/id
            stop_job:
              operationId: stop_job
              parameters:
                id: $response.body#/id
            delete_job:
              operationId: delete_job
              parameters:
                id: $response.body#/id
        '202':
          description: The job, which is safely stored and will end.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          links:
            read_job:
              operationId: read_job
              parameters:
                id: $response.body#/id
            stop_job:
              operationId: stop_job
              parameters:
                id: $response.body#/id
            delete_job:
              operationId: delete_job
              parameters:
                id: $response.body#/id
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          $ref: '#/components/responses/TooLarge'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/QueueFull'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - in: query
        name: wait
        description: Hold the answer until the job ends, for at most this many seconds.
        schema:
          default: 0
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 60
        required: false
      - in: header
        name: Idempotency-Key
        description: 'Makes a repeat safe: while the job exists, the same key and request give that job again.'
        schema:
          type: string
          minLength: 1
          maxLength: 255
      - in: query
        name: name
        description: A label for the job; the job list can be filtered by it.
        schema:
          examples:
          - Line 4
          type: string
          maxLength: 1000
      - in: query
        name: metadata
        description: As JSON. Any object of your own; it is echoed on the job.
        schema:
          type: string
      - in: query
        name: callback_url
        description: The ended job is posted here. The host must be on the operator's allow-list.
        schema:
          pattern: ^https?://
          examples:
          - https://mes.example.com/taktline
          type: string
          maxLength: 2000
      - in: query
        name: time_unit
        description: A label for the unit that all times share.
        schema:
          examples:
          - s
          type: string
          maxLength: 50
      - in: query
        name: stations
        description: 'Only with `min_operators`: exactly this many stations at every count.'
        schema:
          examples:
          - 4
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: min_stations
        description: 'The first count. With `min_operators`: the fewest stations at every count.'
        schema:
          examples:
          - 2
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: max_stations
        description: 'The last count. With `min_operators`: the most stations at every count.'
        schema:
          examples:
          - 4
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: max_operators
        description: 'The last count. Without `min_operators`: the most workplaces with tasks at every count of stations.'
        schema:
          examples:
          - 12
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: max_station_copies
        description: A station with k copies is k like workplaces, each on every k-th unit. Not with `max_parallel_tasks`.
        schema:
          examples:
          - 3
          type: integer
          minimum: 1
          maximum: 12
      - in: query
        name: layout
        description: On a U line a unit passes the fronts of stations 1…m, then the backs of m…1. On a two-sided line each
          station has a left workplace (operator 1) and a right one (2), which work on the same unit.
        schema:
          type: string
          enum:
          - straight
          - u
          - two_sided
      - in: query
        name: max_station_energy
        description: 'Limit on each station''s energy in a cycle: Σ time × `energy_rate`.'
        schema:
          examples:
          - 18
          type: number
          minimum: 0
          maximum: 1000000000000
      - in: query
        name: max_parallel_tasks
        description: Up to this many tasks may be at two stations, each on every other unit.
        schema:
          examples:
          - 1
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: max_model_load
        description: Limit on any one model's load at any station.
        schema:
          examples:
          - 70
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: max_moves
        description: At most this many tasks leave their `current_station`.
        schema:
          examples:
          - 3
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: max_equipment_kinds
        description: The most kinds of equipment at one workplace.
        schema:
          examples:
          - 2
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: operator_cost
        description: The cost of each workplace with tasks, unless its worker has a `cost`.
        schema:
          examples:
          - 30
          type: number
          minimum: 0
          maximum: 1000000000000
      - in: query
        name: station_cost
        description: The cost of each station with tasks, whatever its copies.
        schema:
          examples:
          - 5
          type: number
          minimum: 0
          maximum: 1000000000000
      - in: query
        name: max_station_operators
        description: On a straight line, up to this many operators work on the unit at one station. Like a two-sided line,
          not with `workers`, `max_parallel_tasks`, `max_station_copies`, setups or `min_on_time`.
        schema:
          examples:
          - 2
          type: integer
          minimum: 1
          maximum: 12
      - in: query
        name: time_limit
        description: Wall seconds from the job's start, for all goals together. The operator caps it, by default at an hour.
        schema:
          examples:
          - 10
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: method
        description: '`auto` and `mip` take every field. `tabu` and `genetic` are published heuristics, and take fewer.'
        schema:
          type: string
          enum:
          - auto
          - mip
          - tabu
          - genetic
      - in: query
        name: seed
        description: With one thread, the same seed gives the same run, unless `time_limit`, `stall_time` or a stop ends it.
        schema:
          examples:
          - 0
          type: integer
          minimum: 0
          maximum: 4294967295
      - in: query
        name: iteration_limit
        description: Stop after this many iterations of the search.
        schema:
          examples:
          - 100000
          type: integer
          minimum: 1
          maximum: 1000000000000000
      - in: query
        name: threads
        description: Cores for this job. The worker's setting is the default and the cap.
        schema:
          examples:
          - 1
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: gap
        description: 'Stop once every goal is within this fraction of its bound: value ≤ bound × (1 + gap). Write 2 % as 0.02.'
        schema:
          examples:
          - 0.02
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: stall_time
        description: Stop after this many seconds with no better plan, once there is one.
        schema:
          examples:
          - 2
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: tabu.cycle_time_weight
        description: Weight of cycle time / its lower bound in the score.
        schema:
          examples:
          - 200
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: tabu.deviation_weight
        description: Weight of deviation / total time in the score.
        schema:
          examples:
          - 100
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: tabu.insert_probability
        description: Chance that a move is an insert rather than a swap.
        schema:
          examples:
          - 0.5
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: tabu.single_task_probability
        description: Chance that a move starts from one random task rather than from the fullest station.
        schema:
          examples:
          - 0.5
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: tabu.tenure
        description: 'Iterations for which a task may not return to a position. Default: round(√tasks).'
        schema:
          examples:
          - 7
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: tabu.frequency_start
        description: Iteration after which often-used positions are penalised.
        schema:
          examples:
          - 1000
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: tabu.frequency_weight
        description: Weight of that penalty.
        schema:
          examples:
          - 0.025
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: tabu.stall_iterations
        description: 'Stop after this many iterations with no gain. Default: 200 × tasks.'
        schema:
          examples:
          - 5000
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: tabu.runs
        description: Searches, each from its own random order; the best plan is kept.
        schema:
          examples:
          - 10
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.population
        description: 'Task orders in a generation. Default: 5 × tasks.'
        schema:
          examples:
          - 100
          type: integer
          minimum: 2
          maximum: 100000
      - in: query
        name: genetic.generations
        description: Generations of task orders.
        schema:
          examples:
          - 500
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.crossover_rate
        description: Chance that two task orders are crossed.
        schema:
          examples:
          - 0.7
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.mutation_rate
        description: Chance that part of a task order is scrambled.
        schema:
          examples:
          - 0.1
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.worker_population
        description: 'Worker assignments in a generation. Default: 5 × stations.'
        schema:
          examples:
          - 20
          type: integer
          minimum: 2
          maximum: 100000
      - in: query
        name: genetic.worker_generations
        description: Generations of worker assignments for each order.
        schema:
          examples:
          - 50
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.worker_crossover_rate
        description: Chance that two assignments are crossed.
        schema:
          examples:
          - 0.7
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.worker_mutation_rate
        description: Chance that two workers swap stations.
        schema:
          examples:
          - 0.05
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.elite_share
        description: Share of each generation that is kept unchanged.
        schema:
          examples:
          - 0.02
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.excess_weight
        description: Weight of the last station's excess in the fitness.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: genetic.idle_weight
        description: 'Weight of the mean squared idle time, at most `excess_weight`. Default: `excess_weight` if a goal asks
          for level loads, else 0.'
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: genetic.stall_generations
        description: A run ends after this many generations with no gain.
        schema:
          examples:
          - 50
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.runs
        description: 'Runs, each from a fresh population. Default: 2 × tasks.'
        schema:
          examples:
          - 10
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: min_operators
        description: The first count of a sweep over operators.
        schema:
          examples:
          - 8
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: encoding
        description: The text encoding of a file that is not Unicode, such as `windows-1254`.
        schema:
          type: string
      - in: query
        name: decimal
        description: The decimal mark, for a table in which 1.234 or 1,234 could mean two things.
        schema:
          type: string
          enum:
          - point
          - comma
      - in: query
        name: sheet
        description: The sheet of tasks, by its name or its number from 1.
        schema:
          type: string
      - in: query
        name: header_row
        description: The number of the row that holds the headers, or `none`.
        schema:
          type: string
      - in: query
        name: tasks_across
        description: Whether each task is a column, with the headers down the side.
        schema:
          type: string
          enum:
          - 'yes'
          - 'no'
      - in: query
        name: skip_rows
        description: 'Rows that are no tasks, by their numbers: `7,12-14`.'
        schema:
          type: string
      - in: query
        name: keep_rows
        description: 'Rows that are tasks, though they look like totals: `7,12-14`.'
        schema:
          type: string
      - in: query
        name: skip_columns
        description: Columns that are not to be read as anything, separated by commas.
        schema:
          type: string
      - in: query
        name: id_column
        description: The column of task ids, by its header, letter or number; `none` numbers the tasks.
        schema:
          type: string
      - in: query
        name: time_column
        description: The column of task times, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: predecessors_column
        description: The column of predecessors, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: successors_column
        description: The column of successors, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: precedence_direction
        description: 'For a matrix or pairs: `forward` if a row''s task, or the first of a pair, comes first.'
        schema:
          type: string
          enum:
          - forward
          - backward
      - in: query
        name: reading_columns
        description: The columns of a time study, separated by commas; their mean is the time.
        schema:
          type: string
      - in: query
        name: summed_columns
        description: The columns that each hold a part of the time, separated by commas.
        schema:
          type: string
      - in: query
        name: name_column
        description: The column of task names, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: energy_rate_column
        description: The column of energy rates, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: parallel_column
        description: The column that says whether a task may be doubled, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: allowed_stations_column
        description: The column of allowed stations, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: current_station_column
        description: The column of current stations, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: equipment_column
        description: The column of machines or other equipment, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: time_sd_column
        description: The column of the times' standard deviations, by its header, letter or number; `none` takes none from
          readings either.
        schema:
          type: string
      - in: query
        name: variance_column
        description: The column of the times' variances, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: category_column
        description: The column of categories, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: side_column
        description: The column of sides (L, R, E) on a two-sided line, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: zone_column
        description: The column of zones, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: setup_group_column
        description: The column of setup groups, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: notes_columns
        description: The columns of notes, separated by commas; each header is a label. `none` reads none.
        schema:
          type: string
      - in: query
        name: worker_columns
        description: The columns that each hold one worker's times, separated by commas; `none` reads none.
        schema:
          type: string
      - in: query
        name: model_columns
        description: The columns that each hold one model's times, separated by commas; `none` reads none.
        schema:
          type: string
      - in: query
        name: model_demands
        description: 'The demand of each model, for a file with no sheet of models: `basic:70,deluxe:30`.'
        schema:
          type: string
      - in: query
        name: workers_sheet
        description: The sheet of workers; `none` reads none.
        schema:
          type: string
      - in: query
        name: models_sheet
        description: The sheet of models; `none` reads none.
        schema:
          type: string
      - in: query
        name: equipment_sheet
        description: The sheet of equipment; `none` reads none.
        schema:
          type: string
      - in: query
        name: precedence_sheet
        description: The sheet of precedence, as pairs or a matrix; `none` reads none.
        schema:
          type: string
      - in: query
        name: setup_times_sheet
        description: The sheet of setup times, as a matrix or as From, To and Time; `none` reads none.
        schema:
          type: string
      - in: query
        name: return_times_sheet
        description: The sheet of return times, in the same forms; `none` reads none.
        schema:
          type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SweepRequest'
            example:
              name: Desk lamp
              min_stations: 2
              max_stations: 5
              tasks:
              - id: base
                time: 25
              - id: stem
                time: 30
                predecessors:
                - base
              - id: cable
                time: 20
                predecessors:
                - base
              - id: socket
                time: 35
                predecessors:
                - stem
                - cable
              - id: shade
                time: 15
                predecessors:
                - socket
              - id: pack
                time: 40
                predecessors:
                - shade
          application/octet-stream:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
              required:
              - file
  /v1/line-sweeps/file:
    post:
      summary: Sweep a line from a file
      description: The same as `sweep_line`, for generated clients, which may offer only JSON there. The body is the file.
      tags:
      - Problems
      operationId: sweep_line_file
      responses:
        '200':
          description: The job, which has ended.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          links:
            read_job:
              operationId: read_job
              parameters:
                id: $response.body#/id
            stop_job:
              operationId: stop_job
              parameters:
                id: $response.body#/id
            delete_job:
              operationId: delete_job
              parameters:
                id: $response.body#/id
        '202':
          description: The job, which is safely stored and will end.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          links:
            read_job:
              operationId: read_job
              parameters:
                id: $response.body#/id
            stop_job:
              operationId: stop_job
              parameters:
                id: $response.body#/id
            delete_job:
              operationId: delete_job
              parameters:
                id: $response.body#/id
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          $ref: '#/components/responses/TooLarge'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/QueueFull'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - in: query
        name: wait
        description: Hold the answer until the job ends, for at most this many seconds.
        schema:
          default: 0
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 60
        required: false
      - in: header
        name: Idempotency-Key
        description: 'Makes a repeat safe: while the job exists, the same key and request give that job again.'
        schema:
          type: string
          minLength: 1
          maxLength: 255
      - in: query
        name: name
        description: A label for the job; the job list can be filtered by it.
        schema:
          examples:
          - Line 4
          type: string
          maxLength: 1000
      - in: query
        name: metadata
        description: As JSON. Any object of your own; it is echoed on the job.
        schema:
          type: string
      - in: query
        name: callback_url
        description: The ended job is posted here. The host must be on the operator's allow-list.
        schema:
          pattern: ^https?://
          examples:
          - https://mes.example.com/taktline
          type: string
          maxLength: 2000
      - in: query
        name: time_unit
        description: A label for the unit that all times share.
        schema:
          examples:
          - s
          type: string
          maxLength: 50
      - in: query
        name: stations
        description: 'Only with `min_operators`: exactly this many stations at every count.'
        schema:
          examples:
          - 4
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: min_stations
        description: 'The first count. With `min_operators`: the fewest stations at every count.'
        schema:
          examples:
          - 2
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: max_stations
        description: 'The last count. With `min_operators`: the most stations at every count.'
        schema:
          examples:
          - 4
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: max_operators
        description: 'The last count. Without `min_operators`: the most workplaces with tasks at every count of stations.'
        schema:
          examples:
          - 12
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: max_station_copies
        description: A station with k copies is k like workplaces, each on every k-th unit. Not with `max_parallel_tasks`.
        schema:
          examples:
          - 3
          type: integer
          minimum: 1
          maximum: 12
      - in: query
        name: layout
        description: On a U line a unit passes the fronts of stations 1…m, then the backs of m…1. On a two-sided line each
          station has a left workplace (operator 1) and a right one (2), which work on the same unit.
        schema:
          type: string
          enum:
          - straight
          - u
          - two_sided
      - in: query
        name: max_station_energy
        description: 'Limit on each station''s energy in a cycle: Σ time × `energy_rate`.'
        schema:
          examples:
          - 18
          type: number
          minimum: 0
          maximum: 1000000000000
      - in: query
        name: max_parallel_tasks
        description: Up to this many tasks may be at two stations, each on every other unit.
        schema:
          examples:
          - 1
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: max_model_load
        description: Limit on any one model's load at any station.
        schema:
          examples:
          - 70
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: max_moves
        description: At most this many tasks leave their `current_station`.
        schema:
          examples:
          - 3
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: max_equipment_kinds
        description: The most kinds of equipment at one workplace.
        schema:
          examples:
          - 2
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: operator_cost
        description: The cost of each workplace with tasks, unless its worker has a `cost`.
        schema:
          examples:
          - 30
          type: number
          minimum: 0
          maximum: 1000000000000
      - in: query
        name: station_cost
        description: The cost of each station with tasks, whatever its copies.
        schema:
          examples:
          - 5
          type: number
          minimum: 0
          maximum: 1000000000000
      - in: query
        name: max_station_operators
        description: On a straight line, up to this many operators work on the unit at one station. Like a two-sided line,
          not with `workers`, `max_parallel_tasks`, `max_station_copies`, setups or `min_on_time`.
        schema:
          examples:
          - 2
          type: integer
          minimum: 1
          maximum: 12
      - in: query
        name: time_limit
        description: Wall seconds from the job's start, for all goals together. The operator caps it, by default at an hour.
        schema:
          examples:
          - 10
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: method
        description: '`auto` and `mip` take every field. `tabu` and `genetic` are published heuristics, and take fewer.'
        schema:
          type: string
          enum:
          - auto
          - mip
          - tabu
          - genetic
      - in: query
        name: seed
        description: With one thread, the same seed gives the same run, unless `time_limit`, `stall_time` or a stop ends it.
        schema:
          examples:
          - 0
          type: integer
          minimum: 0
          maximum: 4294967295
      - in: query
        name: iteration_limit
        description: Stop after this many iterations of the search.
        schema:
          examples:
          - 100000
          type: integer
          minimum: 1
          maximum: 1000000000000000
      - in: query
        name: threads
        description: Cores for this job. The worker's setting is the default and the cap.
        schema:
          examples:
          - 1
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: gap
        description: 'Stop once every goal is within this fraction of its bound: value ≤ bound × (1 + gap). Write 2 % as 0.02.'
        schema:
          examples:
          - 0.02
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: stall_time
        description: Stop after this many seconds with no better plan, once there is one.
        schema:
          examples:
          - 2
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: tabu.cycle_time_weight
        description: Weight of cycle time / its lower bound in the score.
        schema:
          examples:
          - 200
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: tabu.deviation_weight
        description: Weight of deviation / total time in the score.
        schema:
          examples:
          - 100
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: tabu.insert_probability
        description: Chance that a move is an insert rather than a swap.
        schema:
          examples:
          - 0.5
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: tabu.single_task_probability
        description: Chance that a move starts from one random task rather than from the fullest station.
        schema:
          examples:
          - 0.5
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: tabu.tenure
        description: 'Iterations for which a task may not return to a position. Default: round(√tasks).'
        schema:
          examples:
          - 7
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: tabu.frequency_start
        description: Iteration after which often-used positions are penalised.
        schema:
          examples:
          - 1000
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: tabu.frequency_weight
        description: Weight of that penalty.
        schema:
          examples:
          - 0.025
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: tabu.stall_iterations
        description: 'Stop after this many iterations with no gain. Default: 200 × tasks.'
        schema:
          examples:
          - 5000
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: tabu.runs
        description: Searches, each from its own random order; the best plan is kept.
        schema:
          examples:
          - 10
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.population
        description: 'Task orders in a generation. Default: 5 × tasks.'
        schema:
          examples:
          - 100
          type: integer
          minimum: 2
          maximum: 100000
      - in: query
        name: genetic.generations
        description: Generations of task orders.
        schema:
          examples:
          - 500
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.crossover_rate
        description: Chance that two task orders are crossed.
        schema:
          examples:
          - 0.7
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.mutation_rate
        description: Chance that part of a task order is scrambled.
        schema:
          examples:
          - 0.1
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.worker_population
        description: 'Worker assignments in a generation. Default: 5 × stations.'
        schema:
          examples:
          - 20
          type: integer
          minimum: 2
          maximum: 100000
      - in: query
        name: genetic.worker_generations
        description: Generations of worker assignments for each order.
        schema:
          examples:
          - 50
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.worker_crossover_rate
        description: Chance that two assignments are crossed.
        schema:
          examples:
          - 0.7
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.worker_mutation_rate
        description: Chance that two workers swap stations.
        schema:
          examples:
          - 0.05
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.elite_share
        description: Share of each generation that is kept unchanged.
        schema:
          examples:
          - 0.02
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.excess_weight
        description: Weight of the last station's excess in the fitness.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: genetic.idle_weight
        description: 'Weight of the mean squared idle time, at most `excess_weight`. Default: `excess_weight` if a goal asks
          for level loads, else 0.'
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: genetic.stall_generations
        description: A run ends after this many generations with no gain.
        schema:
          examples:
          - 50
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.runs
        description: 'Runs, each from a fresh population. Default: 2 × tasks.'
        schema:
          examples:
          - 10
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: min_operators
        description: The first count of a sweep over operators.
        schema:
          examples:
          - 8
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: encoding
        description: The text encoding of a file that is not Unicode, such as `windows-1254`.
        schema:
          type: string
      - in: query
        name: decimal
        description: The decimal mark, for a table in which 1.234 or 1,234 could mean two things.
        schema:
          type: string
          enum:
          - point
          - comma
      - in: query
        name: sheet
        description: The sheet of tasks, by its name or its number from 1.
        schema:
          type: string
      - in: query
        name: header_row
        description: The number of the row that holds the headers, or `none`.
        schema:
          type: string
      - in: query
        name: tasks_across
        description: Whether each task is a column, with the headers down the side.
        schema:
          type: string
          enum:
          - 'yes'
          - 'no'
      - in: query
        name: skip_rows
        description: 'Rows that are no tasks, by their numbers: `7,12-14`.'
        schema:
          type: string
      - in: query
        name: keep_rows
        description: 'Rows that are tasks, though they look like totals: `7,12-14`.'
        schema:
          type: string
      - in: query
        name: skip_columns
        description: Columns that are not to be read as anything, separated by commas.
        schema:
          type: string
      - in: query
        name: id_column
        description: The column of task ids, by its header, letter or number; `none` numbers the tasks.
        schema:
          type: string
      - in: query
        name: time_column
        description: The column of task times, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: predecessors_column
        description: The column of predecessors, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: successors_column
        description: The column of successors, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: precedence_direction
        description: 'For a matrix or pairs: `forward` if a row''s task, or the first of a pair, comes first.'
        schema:
          type: string
          enum:
          - forward
          - backward
      - in: query
        name: reading_columns
        description: The columns of a time study, separated by commas; their mean is the time.
        schema:
          type: string
      - in: query
        name: summed_columns
        description: The columns that each hold a part of the time, separated by commas.
        schema:
          type: string
      - in: query
        name: name_column
        description: The column of task names, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: energy_rate_column
        description: The column of energy rates, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: parallel_column
        description: The column that says whether a task may be doubled, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: allowed_stations_column
        description: The column of allowed stations, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: current_station_column
        description: The column of current stations, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: equipment_column
        description: The column of machines or other equipment, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: time_sd_column
        description: The column of the times' standard deviations, by its header, letter or number; `none` takes none from
          readings either.
        schema:
          type: string
      - in: query
        name: variance_column
        description: The column of the times' variances, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: category_column
        description: The column of categories, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: side_column
        description: The column of sides (L, R, E) on a two-sided line, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: zone_column
        description: The column of zones, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: setup_group_column
        description: The column of setup groups, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: notes_columns
        description: The columns of notes, separated by commas; each header is a label. `none` reads none.
        schema:
          type: string
      - in: query
        name: worker_columns
        description: The columns that each hold one worker's times, separated by commas; `none` reads none.
        schema:
          type: string
      - in: query
        name: model_columns
        description: The columns that each hold one model's times, separated by commas; `none` reads none.
        schema:
          type: string
      - in: query
        name: model_demands
        description: 'The demand of each model, for a file with no sheet of models: `basic:70,deluxe:30`.'
        schema:
          type: string
      - in: query
        name: workers_sheet
        description: The sheet of workers; `none` reads none.
        schema:
          type: string
      - in: query
        name: models_sheet
        description: The sheet of models; `none` reads none.
        schema:
          type: string
      - in: query
        name: equipment_sheet
        description: The sheet of equipment; `none` reads none.
        schema:
          type: string
      - in: query
        name: precedence_sheet
        description: The sheet of precedence, as pairs or a matrix; `none` reads none.
        schema:
          type: string
      - in: query
        name: setup_times_sheet
        description: The sheet of setup times, as a matrix or as From, To and Time; `none` reads none.
        schema:
          type: string
      - in: query
        name: return_times_sheet
        description: The sheet of return times, in the same forms; `none` reads none.
        schema:
          type: string
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
  /v1/workload-plans:
    post:
      summary: Plan the workload of cells
      description: 'Queues a job. The body is a JSON problem, or a workbook with a sheet of parts and a sheet of cells.

        In a generated client, post a file with `plan_workload_file`.'
      tags:
      - Problems
      operationId: plan_workload
      responses:
        '200':
          description: The job, which has ended.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          links:
            read_job:
              operationId: read_job
              parameters:
                id: $response.body#/id
            stop_job:
              operationId: stop_job
              parameters:
                id: $response.body#/id
            delete_job:
              operationId: delete_job
              parameters:
                id: $response.body#/id
        '202':
          description: The job, which is safely stored and will end.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          links:
            read_job:
              operationId: read_job
              parameters:
                id: $response.body#/id
            stop_job:
              operationId: stop_job
              parameters:
                id: $response.body#/id
            delete_job:
              operationId: delete_job
              parameters:
                id: $response.body#/id
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          $ref: '#/components/responses/TooLarge'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/QueueFull'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - in: query
        name: wait
        description: Hold the answer until the job ends, for at most this many seconds.
        schema:
          default: 0
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 60
        required: false
      - in: header
        name: Idempotency-Key
        description: 'Makes a repeat safe: while the job exists, the same key and request give that job again.'
        schema:
          type: string
          minLength: 1
          maxLength: 255
      - in: query
        name: name
        description: A label for the job; the job list can be filtered by it.
        schema:
          examples:
          - Line 4
          type: string
          maxLength: 1000
      - in: query
        name: metadata
        description: As JSON. Any object of your own; it is echoed on the job.
        schema:
          type: string
      - in: query
        name: callback_url
        description: The ended job is posted here. The host must be on the operator's allow-list.
        schema:
          pattern: ^https?://
          examples:
          - https://mes.example.com/taktline
          type: string
          maxLength: 2000
      - in: query
        name: alternative_cell_factor
        description: Away from its home cell a unit takes `hours` × this, unless `cell_hours` says.
        schema:
          examples:
          - 1.2
          type: number
          minimum: 1.0e-09
          maximum: 1000
      - in: query
        name: costs.regular
        description: Cost of a regular hour worked.
        schema:
          examples:
          - 32
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: costs.overtime
        description: Cost of an overtime hour worked; no less than `regular`.
        schema:
          examples:
          - 48
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: costs.holding
        description: Cost of keeping an hour of work in stock for a period.
        schema:
          examples:
          - 0.8
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: whole_units
        description: Whether each quantity must be a whole number.
        schema:
          examples:
          - false
          type: boolean
      - in: query
        name: allow_backlog
        description: Whether demand may be met late or stay open. `goals` must then include `backlog`.
        schema:
          examples:
          - false
          type: boolean
      - in: query
        name: goals
        description: 'Separated by commas. Minimised in this order, each optimum being held for the next. `demand_deviation`:
          Σ |stock|, in units, over parts and periods. `backlog`: Σ negative stock, as a positive number of units, over parts
          and periods. `idle_hours`: regular hours left unused. `overtime_hours`: overtime hours worked. `cost`: hours worked
          at their rates, plus the cost of holding stock. Default: `demand_deviation`, `overtime_hours`, `cost`, after `backlog`
          if that is allowed.'
        schema:
          type: string
      - in: query
        name: time_limit
        description: Wall seconds from the job's start, for all goals together. The operator caps it, by default at an hour.
        schema:
          examples:
          - 10
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: method
        description: '`auto` and `mip` are the same search.'
        schema:
          type: string
          enum:
          - auto
          - mip
      - in: query
        name: seed
        description: With one thread, the same seed gives the same run, unless `time_limit`, `stall_time` or a stop ends it.
        schema:
          examples:
          - 0
          type: integer
          minimum: 0
          maximum: 4294967295
      - in: query
        name: iteration_limit
        description: Stop after this many iterations of the search.
        schema:
          examples:
          - 100000
          type: integer
          minimum: 1
          maximum: 1000000000000000
      - in: query
        name: threads
        description: Cores for this job. The worker's setting is the default and the cap.
        schema:
          examples:
          - 1
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: gap
        description: 'Stop once every goal is within this fraction of its bound: value ≤ bound × (1 + gap). Write 2 % as 0.02.'
        schema:
          examples:
          - 0.02
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: stall_time
        description: Stop after this many seconds with no better plan, once there is one.
        schema:
          examples:
          - 2
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: encoding
        description: The text encoding of a file that is not Unicode, such as `windows-1254`.
        schema:
          type: string
      - in: query
        name: decimal
        description: The decimal mark, for a table in which 1.234 or 1,234 could mean two things.
        schema:
          type: string
          enum:
          - point
          - comma
      - in: query
        name: sheet
        description: The sheet of parts, by its name or its number from 1.
        schema:
          type: string
      - in: query
        name: id_column
        description: The column of part ids, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: hours_column
        description: The column of hours for a unit, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: home_cell_column
        description: The column of home cells, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: initial_stock_column
        description: The column of initial stock, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: allowed_cells_column
        description: The column of allowed cells, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: period_columns
        description: The columns of demand, separated by commas, or a range of them such as `E:N`.
        schema:
          type: string
      - in: query
        name: cells_sheet
        description: The sheet of cells, by its name or its number from 1.
        schema:
          type: string
      - in: query
        name: cell_column
        description: In the table of cells, the column of ids, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: regular_hours_column
        description: In the table of cells, the column of regular hours, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: overtime_hours_column
        description: In the table of cells, the column of overtime, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: regular_hours
        description: 'Regular hours in a period, for a file with no table of cells: `120` for each cell, or `pumps:120,valves:80`.'
        schema:
          type: string
      - in: query
        name: overtime_hours
        description: 'Overtime hours in a period, for a file with no table of cells: `120` for each cell, or `pumps:120,valves:80`.'
        schema:
          type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WorkloadRequest'
            example:
              name: Lamps, spring
              periods:
              - March
              - April
              cells:
              - id: east
                regular_hours: 160
                overtime_hours: 20
              - id: west
                regular_hours: 160
              parts:
              - id: desk-lamp
                hours: 0.5
                home_cell: east
                demand:
                - 280
                - 420
              - id: floor-lamp
                hours: 0.8
                home_cell: west
                demand:
                - 150
                - 120
          application/octet-stream:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
              required:
              - file
  /v1/workload-plans/file:
    post:
      summary: Plan the workload of cells from a file
      description: The same as `plan_workload`, for generated clients, which may offer only JSON there. The body is the workbook.
      tags:
      - Problems
      operationId: plan_workload_file
      responses:
        '200':
          description: The job, which has ended.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          links:
            read_job:
              operationId: read_job
              parameters:
                id: $response.body#/id
            stop_job:
              operationId: stop_job
              parameters:
                id: $response.body#/id
            delete_job:
              operationId: delete_job
              parameters:
                id: $response.body#/id
        '202':
          description: The job, which is safely stored and will end.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          links:
            read_job:
              operationId: read_job
              parameters:
                id: $response.body#/id
            stop_job:
              operationId: stop_job
              parameters:
                id: $response.body#/id
            delete_job:
              operationId: delete_job
              parameters:
                id: $response.body#/id
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '409':
          $ref: '#/components/responses/Conflict'
        '413':
          $ref: '#/components/responses/TooLarge'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/QueueFull'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - in: query
        name: wait
        description: Hold the answer until the job ends, for at most this many seconds.
        schema:
          default: 0
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 60
        required: false
      - in: header
        name: Idempotency-Key
        description: 'Makes a repeat safe: while the job exists, the same key and request give that job again.'
        schema:
          type: string
          minLength: 1
          maxLength: 255
      - in: query
        name: name
        description: A label for the job; the job list can be filtered by it.
        schema:
          examples:
          - Line 4
          type: string
          maxLength: 1000
      - in: query
        name: metadata
        description: As JSON. Any object of your own; it is echoed on the job.
        schema:
          type: string
      - in: query
        name: callback_url
        description: The ended job is posted here. The host must be on the operator's allow-list.
        schema:
          pattern: ^https?://
          examples:
          - https://mes.example.com/taktline
          type: string
          maxLength: 2000
      - in: query
        name: alternative_cell_factor
        description: Away from its home cell a unit takes `hours` × this, unless `cell_hours` says.
        schema:
          examples:
          - 1.2
          type: number
          minimum: 1.0e-09
          maximum: 1000
      - in: query
        name: costs.regular
        description: Cost of a regular hour worked.
        schema:
          examples:
          - 32
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: costs.overtime
        description: Cost of an overtime hour worked; no less than `regular`.
        schema:
          examples:
          - 48
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: costs.holding
        description: Cost of keeping an hour of work in stock for a period.
        schema:
          examples:
          - 0.8
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: whole_units
        description: Whether each quantity must be a whole number.
        schema:
          examples:
          - false
          type: boolean
      - in: query
        name: allow_backlog
        description: Whether demand may be met late or stay open. `goals` must then include `backlog`.
        schema:
          examples:
          - false
          type: boolean
      - in: query
        name: goals
        description: 'Separated by commas. Minimised in this order, each optimum being held for the next. `demand_deviation`:
          Σ |stock|, in units, over parts and periods. `backlog`: Σ negative stock, as a positive number of units, over parts
          and periods. `idle_hours`: regular hours left unused. `overtime_hours`: overtime hours worked. `cost`: hours worked
          at their rates, plus the cost of holding stock. Default: `demand_deviation`, `overtime_hours`, `cost`, after `backlog`
          if that is allowed.'
        schema:
          type: string
      - in: query
        name: time_limit
        description: Wall seconds from the job's start, for all goals together. The operator caps it, by default at an hour.
        schema:
          examples:
          - 10
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: method
        description: '`auto` and `mip` are the same search.'
        schema:
          type: string
          enum:
          - auto
          - mip
      - in: query
        name: seed
        description: With one thread, the same seed gives the same run, unless `time_limit`, `stall_time` or a stop ends it.
        schema:
          examples:
          - 0
          type: integer
          minimum: 0
          maximum: 4294967295
      - in: query
        name: iteration_limit
        description: Stop after this many iterations of the search.
        schema:
          examples:
          - 100000
          type: integer
          minimum: 1
          maximum: 1000000000000000
      - in: query
        name: threads
        description: Cores for this job. The worker's setting is the default and the cap.
        schema:
          examples:
          - 1
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: gap
        description: 'Stop once every goal is within this fraction of its bound: value ≤ bound × (1 + gap). Write 2 % as 0.02.'
        schema:
          examples:
          - 0.02
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: stall_time
        description: Stop after this many seconds with no better plan, once there is one.
        schema:
          examples:
          - 2
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: encoding
        description: The text encoding of a file that is not Unicode, such as `windows-1254`.
        schema:
          type: string
      - in: query
        name: decimal
        description: The decimal mark, for a table in which 1.234 or 1,234 could mean two things.
        schema:
          type: string
          enum:
          - point
          - comma
      - in: query
        name: sheet
        description: The sheet of parts, by its name or its number from 1.
        schema:
          type: string
      - in: query
        name: id_column
        description: The column of part ids, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: hours_column
        description: The column of hours for a unit, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: home_cell_column
        description: The column of home cells, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: initial_stock_column
        description: The column of initial stock, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: allowed_cells_column
        description: The column of allowed cells, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: period_columns
        description: The columns of demand, separated by commas, or a range of them such as `E:N`.
        schema:
          type: string
      - in: query
        name: cells_sheet
        description: The sheet of cells, by its name or its number from 1.
        schema:
          type: string
      - in: query
        name: cell_column
        description: In the table of cells, the column of ids, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: regular_hours_column
        description: In the table of cells, the column of regular hours, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: overtime_hours_column
        description: In the table of cells, the column of overtime, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: regular_hours
        description: 'Regular hours in a period, for a file with no table of cells: `120` for each cell, or `pumps:120,valves:80`.'
        schema:
          type: string
      - in: query
        name: overtime_hours
        description: 'Overtime hours in a period, for a file with no table of cells: `120` for each cell, or `pumps:120,valves:80`.'
        schema:
          type: string
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
  /v1/line-evaluations:
    post:
      summary: Score a plan of your own
      description: 'Answers at once, from the same checker that every solved plan has to pass.

        With `chart_width`, it also draws the plan, with the broken rules marked.'
      tags:
      - Problems
      operationId: evaluate_line
      responses:
        '200':
          description: The plan's figures, and each rule that it breaks.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '413':
          $ref: '#/components/responses/TooLarge'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
      parameters:
      - in: query
        name: chart_width
        description: Asks for the `chart`, this many pixels wide.
        schema:
          examples:
          - 900
          type: integer
          minimum: 300
          maximum: 4000
        required: false
      - in: query
        name: chart_height
        description: The height of its plot, in pixels.
        schema:
          examples:
          - 260
          type: integer
          minimum: 100
          maximum: 1000
        required: false
      - in: query
        name: chart_peak
        description: Its axis reaches at least this time, so that charts can share a scale.
        schema:
          examples:
          - 90
          type: number
          minimum: 0
          maximum: 1.0e+18
        required: false
      - in: query
        name: value_added
        description: The category that adds value, if it is not named `value added` or `VA`.
        schema:
          examples:
          - assembly
          type: string
          maxLength: 1000
        required: false
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EvaluationRequest'
            example:
              name: Desk lamp
              takt_time: 60
              tasks:
              - id: base
                time: 25
              - id: stem
                time: 30
                predecessors:
                - base
              - id: cable
                time: 20
                predecessors:
                - base
              - id: socket
                time: 35
                predecessors:
                - stem
                - cable
              - id: shade
                time: 15
                predecessors:
                - socket
              - id: pack
                time: 40
                predecessors:
                - shade
              plan:
              - tasks:
                - base
                - stem
              - tasks:
                - cable
                - socket
              - tasks:
                - shade
                - pack
  /v1/line-imports:
    post:
      summary: Read a line from a file
      description: Shows what a file would be taken to mean. Nothing is solved or stored.
      tags:
      - Problems
      operationId: import_line
      responses:
        '200':
          description: The problem as it was read.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '413':
          $ref: '#/components/responses/TooLarge'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
      parameters:
      - in: query
        name: name
        description: A label for the job; the job list can be filtered by it.
        schema:
          examples:
          - Line 4
          type: string
          maxLength: 1000
      - in: query
        name: metadata
        description: As JSON. Any object of your own; it is echoed on the job.
        schema:
          type: string
      - in: query
        name: callback_url
        description: The ended job is posted here. The host must be on the operator's allow-list.
        schema:
          pattern: ^https?://
          examples:
          - https://mes.example.com/taktline
          type: string
          maxLength: 2000
      - in: query
        name: time_unit
        description: A label for the unit that all times share.
        schema:
          examples:
          - s
          type: string
          maxLength: 50
      - in: query
        name: takt_time
        description: No station's load may exceed it.
        schema:
          examples:
          - 60
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: available_time
        description: For `takt_from`, in place of `takt_time`. Working time in a period, in the unit of the task times.
        schema:
          examples:
          - 27000
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: demand
        description: For `takt_from`, in place of `takt_time`. Units wanted in that period.
        schema:
          examples:
          - 400
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: efficiency
        description: For `takt_from`, in place of `takt_time`. The share of that time in which the line runs.
        schema:
          examples:
          - 0.9
          type: number
          minimum: 1.0e-09
          maximum: 1
      - in: query
        name: stations
        description: Exactly this many stations; one may stay empty.
        schema:
          examples:
          - 2
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: min_stations
        description: 'In place of `stations`: at least this many.'
        schema:
          examples:
          - 1
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: max_stations
        description: 'In place of `stations`: at most this many.'
        schema:
          examples:
          - 4
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: max_operators
        description: The most workplaces with tasks.
        schema:
          examples:
          - 12
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: max_station_copies
        description: A station with k copies is k like workplaces, each on every k-th unit. Not with `max_parallel_tasks`.
        schema:
          examples:
          - 3
          type: integer
          minimum: 1
          maximum: 12
      - in: query
        name: layout
        description: On a U line a unit passes the fronts of stations 1…m, then the backs of m…1. On a two-sided line each
          station has a left workplace (operator 1) and a right one (2), which work on the same unit.
        schema:
          type: string
          enum:
          - straight
          - u
          - two_sided
      - in: query
        name: max_station_energy
        description: 'Limit on each station''s energy in a cycle: Σ time × `energy_rate`.'
        schema:
          examples:
          - 18
          type: number
          minimum: 0
          maximum: 1000000000000
      - in: query
        name: max_parallel_tasks
        description: Up to this many tasks may be at two stations, each on every other unit.
        schema:
          examples:
          - 1
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: max_model_load
        description: Limit on any one model's load at any station.
        schema:
          examples:
          - 70
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: max_moves
        description: At most this many tasks leave their `current_station`.
        schema:
          examples:
          - 3
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: max_equipment_kinds
        description: The most kinds of equipment at one workplace.
        schema:
          examples:
          - 2
          type: integer
          minimum: 1
          maximum: 100000
      - in: query
        name: operator_cost
        description: The cost of each workplace with tasks, unless its worker has a `cost`.
        schema:
          examples:
          - 30
          type: number
          minimum: 0
          maximum: 1000000000000
      - in: query
        name: station_cost
        description: The cost of each station with tasks, whatever its copies.
        schema:
          examples:
          - 5
          type: number
          minimum: 0
          maximum: 1000000000000
      - in: query
        name: min_on_time
        description: Each workplace's least chance of ending within takt, given the tasks' `time_sd`.
        schema:
          examples:
          - 0.95
          type: number
          minimum: 0.5
          exclusiveMaximum: 1
      - in: query
        name: max_station_operators
        description: On a straight line, up to this many operators work on the unit at one station. Like a two-sided line,
          not with `workers`, `max_parallel_tasks`, `max_station_copies`, setups or `min_on_time`.
        schema:
          examples:
          - 2
          type: integer
          minimum: 1
          maximum: 12
      - in: query
        name: goals
        description: 'Separated by commas. Minimised in this order. `stations`: the number of stations. `cycle_time`: the
          largest load of a station. `line_time`: workplaces × cycle time; the least is the highest efficiency. `deviation`:
          Σ |load − mean load|. `squared_idle`: Σ (cycle time − load)² / workplaces. `peak_energy`: the largest energy of
          a workplace. `moves`: the number of tasks that leave their current station. `operators`: the number of workplaces
          with tasks. `extra_copies`: Σ (copies − 1) over the stations. `cost`: the cost of the stations with tasks, and of
          their operators and equipment. By default `deviation` comes last, after `stations` if only the takt is given, `cycle_time`
          if only `stations` is, or `line_time` if only a range is. With a takt and copies the default is `operators`, `extra_copies`,
          `deviation`; with a takt and several operators on one unit, `operators`, `stations`; with no takt, and copies, several
          operators or `max_operators`, `cycle_time`, `operators`.'
        schema:
          type: string
      - in: query
        name: goal_weights.stations
        description: Weight of the number of stations.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.cycle_time
        description: Weight of the largest load of a station.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.line_time
        description: Weight of workplaces × cycle time; the least is the highest efficiency.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.deviation
        description: Weight of Σ |load − mean load|.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.squared_idle
        description: Weight of Σ (cycle time − load)² / workplaces.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.peak_energy
        description: Weight of the largest energy of a workplace.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.moves
        description: Weight of the number of tasks that leave their current station.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.operators
        description: Weight of the number of workplaces with tasks.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.extra_copies
        description: Weight of Σ (copies − 1) over the stations.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: goal_weights.cost
        description: Weight of the cost of the stations with tasks, and of their operators and equipment.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: time_limit
        description: Wall seconds from the job's start, for all goals together. The operator caps it, by default at an hour.
        schema:
          examples:
          - 10
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: method
        description: '`auto` and `mip` take every field. `tabu` and `genetic` are published heuristics, and take fewer.'
        schema:
          type: string
          enum:
          - auto
          - mip
          - tabu
          - genetic
      - in: query
        name: seed
        description: With one thread, the same seed gives the same run, unless `time_limit`, `stall_time` or a stop ends it.
        schema:
          examples:
          - 0
          type: integer
          minimum: 0
          maximum: 4294967295
      - in: query
        name: iteration_limit
        description: Stop after this many iterations of the search.
        schema:
          examples:
          - 100000
          type: integer
          minimum: 1
          maximum: 1000000000000000
      - in: query
        name: threads
        description: Cores for this job. The worker's setting is the default and the cap.
        schema:
          examples:
          - 1
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: gap
        description: 'Stop once every goal is within this fraction of its bound: value ≤ bound × (1 + gap). Write 2 % as 0.02.'
        schema:
          examples:
          - 0.02
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: stall_time
        description: Stop after this many seconds with no better plan, once there is one.
        schema:
          examples:
          - 2
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: tabu.cycle_time_weight
        description: Weight of cycle time / its lower bound in the score.
        schema:
          examples:
          - 200
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: tabu.deviation_weight
        description: Weight of deviation / total time in the score.
        schema:
          examples:
          - 100
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: tabu.insert_probability
        description: Chance that a move is an insert rather than a swap.
        schema:
          examples:
          - 0.5
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: tabu.single_task_probability
        description: Chance that a move starts from one random task rather than from the fullest station.
        schema:
          examples:
          - 0.5
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: tabu.tenure
        description: 'Iterations for which a task may not return to a position. Default: round(√tasks).'
        schema:
          examples:
          - 7
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: tabu.frequency_start
        description: Iteration after which often-used positions are penalised.
        schema:
          examples:
          - 1000
          type: integer
          minimum: 0
          maximum: 1000000000
      - in: query
        name: tabu.frequency_weight
        description: Weight of that penalty.
        schema:
          examples:
          - 0.025
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: tabu.stall_iterations
        description: 'Stop after this many iterations with no gain. Default: 200 × tasks.'
        schema:
          examples:
          - 5000
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: tabu.runs
        description: Searches, each from its own random order; the best plan is kept.
        schema:
          examples:
          - 10
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.population
        description: 'Task orders in a generation. Default: 5 × tasks.'
        schema:
          examples:
          - 100
          type: integer
          minimum: 2
          maximum: 100000
      - in: query
        name: genetic.generations
        description: Generations of task orders.
        schema:
          examples:
          - 500
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.crossover_rate
        description: Chance that two task orders are crossed.
        schema:
          examples:
          - 0.7
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.mutation_rate
        description: Chance that part of a task order is scrambled.
        schema:
          examples:
          - 0.1
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.worker_population
        description: 'Worker assignments in a generation. Default: 5 × stations.'
        schema:
          examples:
          - 20
          type: integer
          minimum: 2
          maximum: 100000
      - in: query
        name: genetic.worker_generations
        description: Generations of worker assignments for each order.
        schema:
          examples:
          - 50
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.worker_crossover_rate
        description: Chance that two assignments are crossed.
        schema:
          examples:
          - 0.7
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.worker_mutation_rate
        description: Chance that two workers swap stations.
        schema:
          examples:
          - 0.05
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.elite_share
        description: Share of each generation that is kept unchanged.
        schema:
          examples:
          - 0.02
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: genetic.excess_weight
        description: Weight of the last station's excess in the fitness.
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: genetic.idle_weight
        description: 'Weight of the mean squared idle time, at most `excess_weight`. Default: `excess_weight` if a goal asks
          for level loads, else 0.'
        schema:
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 1000000
      - in: query
        name: genetic.stall_generations
        description: A run ends after this many generations with no gain.
        schema:
          examples:
          - 50
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: genetic.runs
        description: 'Runs, each from a fresh population. Default: 2 × tasks.'
        schema:
          examples:
          - 10
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: encoding
        description: The text encoding of a file that is not Unicode, such as `windows-1254`.
        schema:
          type: string
      - in: query
        name: decimal
        description: The decimal mark, for a table in which 1.234 or 1,234 could mean two things.
        schema:
          type: string
          enum:
          - point
          - comma
      - in: query
        name: sheet
        description: The sheet of tasks, by its name or its number from 1.
        schema:
          type: string
      - in: query
        name: header_row
        description: The number of the row that holds the headers, or `none`.
        schema:
          type: string
      - in: query
        name: tasks_across
        description: Whether each task is a column, with the headers down the side.
        schema:
          type: string
          enum:
          - 'yes'
          - 'no'
      - in: query
        name: skip_rows
        description: 'Rows that are no tasks, by their numbers: `7,12-14`.'
        schema:
          type: string
      - in: query
        name: keep_rows
        description: 'Rows that are tasks, though they look like totals: `7,12-14`.'
        schema:
          type: string
      - in: query
        name: skip_columns
        description: Columns that are not to be read as anything, separated by commas.
        schema:
          type: string
      - in: query
        name: id_column
        description: The column of task ids, by its header, letter or number; `none` numbers the tasks.
        schema:
          type: string
      - in: query
        name: time_column
        description: The column of task times, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: predecessors_column
        description: The column of predecessors, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: successors_column
        description: The column of successors, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: precedence_direction
        description: 'For a matrix or pairs: `forward` if a row''s task, or the first of a pair, comes first.'
        schema:
          type: string
          enum:
          - forward
          - backward
      - in: query
        name: reading_columns
        description: The columns of a time study, separated by commas; their mean is the time.
        schema:
          type: string
      - in: query
        name: summed_columns
        description: The columns that each hold a part of the time, separated by commas.
        schema:
          type: string
      - in: query
        name: name_column
        description: The column of task names, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: energy_rate_column
        description: The column of energy rates, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: parallel_column
        description: The column that says whether a task may be doubled, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: allowed_stations_column
        description: The column of allowed stations, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: current_station_column
        description: The column of current stations, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: equipment_column
        description: The column of machines or other equipment, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: time_sd_column
        description: The column of the times' standard deviations, by its header, letter or number; `none` takes none from
          readings either.
        schema:
          type: string
      - in: query
        name: variance_column
        description: The column of the times' variances, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: category_column
        description: The column of categories, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: side_column
        description: The column of sides (L, R, E) on a two-sided line, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: zone_column
        description: The column of zones, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: setup_group_column
        description: The column of setup groups, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: notes_columns
        description: The columns of notes, separated by commas; each header is a label. `none` reads none.
        schema:
          type: string
      - in: query
        name: worker_columns
        description: The columns that each hold one worker's times, separated by commas; `none` reads none.
        schema:
          type: string
      - in: query
        name: model_columns
        description: The columns that each hold one model's times, separated by commas; `none` reads none.
        schema:
          type: string
      - in: query
        name: model_demands
        description: 'The demand of each model, for a file with no sheet of models: `basic:70,deluxe:30`.'
        schema:
          type: string
      - in: query
        name: workers_sheet
        description: The sheet of workers; `none` reads none.
        schema:
          type: string
      - in: query
        name: models_sheet
        description: The sheet of models; `none` reads none.
        schema:
          type: string
      - in: query
        name: equipment_sheet
        description: The sheet of equipment; `none` reads none.
        schema:
          type: string
      - in: query
        name: precedence_sheet
        description: The sheet of precedence, as pairs or a matrix; `none` reads none.
        schema:
          type: string
      - in: query
        name: setup_times_sheet
        description: The sheet of setup times, as a matrix or as From, To and Time; `none` reads none.
        schema:
          type: string
      - in: query
        name: return_times_sheet
        description: The sheet of return times, in the same forms; `none` reads none.
        schema:
          type: string
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
              required:
              - file
  /v1/workload-imports:
    post:
      summary: Read a workload problem from a file
      description: Shows what a file would be taken to mean. Nothing is solved or stored.
      tags:
      - Problems
      operationId: import_workload
      responses:
        '200':
          description: The problem as it was read.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '413':
          $ref: '#/components/responses/TooLarge'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
      parameters:
      - in: query
        name: name
        description: A label for the job; the job list can be filtered by it.
        schema:
          examples:
          - Line 4
          type: string
          maxLength: 1000
      - in: query
        name: metadata
        description: As JSON. Any object of your own; it is echoed on the job.
        schema:
          type: string
      - in: query
        name: callback_url
        description: The ended job is posted here. The host must be on the operator's allow-list.
        schema:
          pattern: ^https?://
          examples:
          - https://mes.example.com/taktline
          type: string
          maxLength: 2000
      - in: query
        name: alternative_cell_factor
        description: Away from its home cell a unit takes `hours` × this, unless `cell_hours` says.
        schema:
          examples:
          - 1.2
          type: number
          minimum: 1.0e-09
          maximum: 1000
      - in: query
        name: costs.regular
        description: Cost of a regular hour worked.
        schema:
          examples:
          - 32
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: costs.overtime
        description: Cost of an overtime hour worked; no less than `regular`.
        schema:
          examples:
          - 48
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: costs.holding
        description: Cost of keeping an hour of work in stock for a period.
        schema:
          examples:
          - 0.8
          type: number
          minimum: 0
          maximum: 1000000000
      - in: query
        name: whole_units
        description: Whether each quantity must be a whole number.
        schema:
          examples:
          - false
          type: boolean
      - in: query
        name: allow_backlog
        description: Whether demand may be met late or stay open. `goals` must then include `backlog`.
        schema:
          examples:
          - false
          type: boolean
      - in: query
        name: goals
        description: 'Separated by commas. Minimised in this order, each optimum being held for the next. `demand_deviation`:
          Σ |stock|, in units, over parts and periods. `backlog`: Σ negative stock, as a positive number of units, over parts
          and periods. `idle_hours`: regular hours left unused. `overtime_hours`: overtime hours worked. `cost`: hours worked
          at their rates, plus the cost of holding stock. Default: `demand_deviation`, `overtime_hours`, `cost`, after `backlog`
          if that is allowed.'
        schema:
          type: string
      - in: query
        name: time_limit
        description: Wall seconds from the job's start, for all goals together. The operator caps it, by default at an hour.
        schema:
          examples:
          - 10
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: method
        description: '`auto` and `mip` are the same search.'
        schema:
          type: string
          enum:
          - auto
          - mip
      - in: query
        name: seed
        description: With one thread, the same seed gives the same run, unless `time_limit`, `stall_time` or a stop ends it.
        schema:
          examples:
          - 0
          type: integer
          minimum: 0
          maximum: 4294967295
      - in: query
        name: iteration_limit
        description: Stop after this many iterations of the search.
        schema:
          examples:
          - 100000
          type: integer
          minimum: 1
          maximum: 1000000000000000
      - in: query
        name: threads
        description: Cores for this job. The worker's setting is the default and the cap.
        schema:
          examples:
          - 1
          type: integer
          minimum: 1
          maximum: 1000000000
      - in: query
        name: gap
        description: 'Stop once every goal is within this fraction of its bound: value ≤ bound × (1 + gap). Write 2 % as 0.02.'
        schema:
          examples:
          - 0.02
          type: number
          minimum: 0
          maximum: 1
      - in: query
        name: stall_time
        description: Stop after this many seconds with no better plan, once there is one.
        schema:
          examples:
          - 2
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
      - in: query
        name: encoding
        description: The text encoding of a file that is not Unicode, such as `windows-1254`.
        schema:
          type: string
      - in: query
        name: decimal
        description: The decimal mark, for a table in which 1.234 or 1,234 could mean two things.
        schema:
          type: string
          enum:
          - point
          - comma
      - in: query
        name: sheet
        description: The sheet of parts, by its name or its number from 1.
        schema:
          type: string
      - in: query
        name: id_column
        description: The column of part ids, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: hours_column
        description: The column of hours for a unit, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: home_cell_column
        description: The column of home cells, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: initial_stock_column
        description: The column of initial stock, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: allowed_cells_column
        description: The column of allowed cells, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: period_columns
        description: The columns of demand, separated by commas, or a range of them such as `E:N`.
        schema:
          type: string
      - in: query
        name: cells_sheet
        description: The sheet of cells, by its name or its number from 1.
        schema:
          type: string
      - in: query
        name: cell_column
        description: In the table of cells, the column of ids, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: regular_hours_column
        description: In the table of cells, the column of regular hours, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: overtime_hours_column
        description: In the table of cells, the column of overtime, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: regular_hours
        description: 'Regular hours in a period, for a file with no table of cells: `120` for each cell, or `pumps:120,valves:80`.'
        schema:
          type: string
      - in: query
        name: overtime_hours
        description: 'Overtime hours in a period, for a file with no table of cells: `120` for each cell, or `pumps:120,valves:80`.'
        schema:
          type: string
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
              required:
              - file
  /v1/line-imports/template.xlsx:
    get:
      summary: Get a workbook to fill in with a line
      description: It holds a small example, and imports as it is.
      tags:
      - Problems
      operationId: line_template
      responses:
        '200':
          description: A workbook.
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
  /v1/workload-imports/template.xlsx:
    get:
      summary: Get a workbook to fill in with parts and cells
      description: It holds a small example, and imports as it is.
      tags:
      - Problems
      operationId: workload_template
      responses:
        '200':
          description: A workbook.
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
  /v1/line-imports/preview:
    post:
      summary: Show a file's first rows
      description: 'Also says which column `import_line` takes for what, given the same parameters. It answers even if the
        table

        can be read in several ways, so that a person can choose. Nothing is solved or stored.'
      tags:
      - Previews
      operationId: preview_line_file
      responses:
        '200':
          description: The file's first rows, and the use of each column.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Preview'
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '413':
          $ref: '#/components/responses/TooLarge'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
      parameters:
      - in: query
        name: encoding
        description: The text encoding of a file that is not Unicode, such as `windows-1254`.
        schema:
          type: string
      - in: query
        name: decimal
        description: The decimal mark, for a table in which 1.234 or 1,234 could mean two things.
        schema:
          type: string
          enum:
          - point
          - comma
      - in: query
        name: sheet
        description: The sheet of tasks, by its name or its number from 1.
        schema:
          type: string
      - in: query
        name: header_row
        description: The number of the row that holds the headers, or `none`.
        schema:
          type: string
      - in: query
        name: tasks_across
        description: Whether each task is a column, with the headers down the side.
        schema:
          type: string
          enum:
          - 'yes'
          - 'no'
      - in: query
        name: skip_rows
        description: 'Rows that are no tasks, by their numbers: `7,12-14`.'
        schema:
          type: string
      - in: query
        name: keep_rows
        description: 'Rows that are tasks, though they look like totals: `7,12-14`.'
        schema:
          type: string
      - in: query
        name: skip_columns
        description: Columns that are not to be read as anything, separated by commas.
        schema:
          type: string
      - in: query
        name: id_column
        description: The column of task ids, by its header, letter or number; `none` numbers the tasks.
        schema:
          type: string
      - in: query
        name: time_column
        description: The column of task times, by its header, letter or number.
        schema:
          type: string
      - in: query
        name: predecessors_column
        description: The column of predecessors, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: successors_column
        description: The column of successors, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: precedence_direction
        description: 'For a matrix or pairs: `forward` if a row''s task, or the first of a pair, comes first.'
        schema:
          type: string
          enum:
          - forward
          - backward
      - in: query
        name: reading_columns
        description: The columns of a time study, separated by commas; their mean is the time.
        schema:
          type: string
      - in: query
        name: summed_columns
        description: The columns that each hold a part of the time, separated by commas.
        schema:
          type: string
      - in: query
        name: name_column
        description: The column of task names, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: energy_rate_column
        description: The column of energy rates, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: parallel_column
        description: The column that says whether a task may be doubled, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: allowed_stations_column
        description: The column of allowed stations, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: current_station_column
        description: The column of current stations, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: equipment_column
        description: The column of machines or other equipment, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: time_sd_column
        description: The column of the times' standard deviations, by its header, letter or number; `none` takes none from
          readings either.
        schema:
          type: string
      - in: query
        name: variance_column
        description: The column of the times' variances, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: category_column
        description: The column of categories, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: side_column
        description: The column of sides (L, R, E) on a two-sided line, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: zone_column
        description: The column of zones, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: setup_group_column
        description: The column of setup groups, by its header, letter or number; `none` reads none.
        schema:
          type: string
      - in: query
        name: notes_columns
        description: The columns of notes, separated by commas; each header is a label. `none` reads none.
        schema:
          type: string
      - in: query
        name: worker_columns
        description: The columns that each hold one worker's times, separated by commas; `none` reads none.
        schema:
          type: string
      - in: query
        name: model_columns
        description: The columns that each hold one model's times, separated by commas; `none` reads none.
        schema:
          type: string
      - in: query
        name: model_demands
        description: 'The demand of each model, for a file with no sheet of models: `basic:70,deluxe:30`.'
        schema:
          type: string
      - in: query
        name: workers_sheet
        description: The sheet of workers; `none` reads none.
        schema:
          type: string
      - in: query
        name: models_sheet
        description: The sheet of models; `none` reads none.
        schema:
          type: string
      - in: query
        name: equipment_sheet
        description: The sheet of equipment; `none` reads none.
        schema:
          type: string
      - in: query
        name: precedence_sheet
        description: The sheet of precedence, as pairs or a matrix; `none` reads none.
        schema:
          type: string
      - in: query
        name: setup_times_sheet
        description: The sheet of setup times, as a matrix or as From, To and Time; `none` reads none.
        schema:
          type: string
      - in: query
        name: return_times_sheet
        description: The sheet of return times, in the same forms; `none` reads none.
        schema:
          type: string
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
  /v1/line-evaluations/report:
    post:
      summary: Get your own plan as a page with charts
      description: Takes the body of `evaluate_line`. The page lists the broken rules, and marks the stations and tasks concerned.
      tags:
      - Hand-made plans
      operationId: write_plan_report
      responses:
        '200':
          description: A page.
          content:
            text/html:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '413':
          $ref: '#/components/responses/TooLarge'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EvaluationRequest'
            example:
              name: Desk lamp
              takt_time: 60
              tasks:
              - id: base
                time: 25
              - id: stem
                time: 30
                predecessors:
                - base
              - id: cable
                time: 20
                predecessors:
                - base
              - id: socket
                time: 35
                predecessors:
                - stem
                - cable
              - id: shade
                time: 15
                predecessors:
                - socket
              - id: pack
                time: 40
                predecessors:
                - shade
              plan:
              - tasks:
                - base
                - stem
              - tasks:
                - cable
                - socket
              - tasks:
                - shade
                - pack
  /v1/line-evaluations/operator-sheets:
    post:
      summary: Get your own plan as a printable sheet for each workplace
      description: Takes the body of `evaluate_line`. If the plan breaks any rule, every sheet warns against working to it.
      tags:
      - Hand-made plans
      operationId: write_plan_operator_sheets
      responses:
        '200':
          description: A page.
          content:
            text/html:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '413':
          $ref: '#/components/responses/TooLarge'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EvaluationRequest'
            example:
              name: Desk lamp
              takt_time: 60
              tasks:
              - id: base
                time: 25
              - id: stem
                time: 30
                predecessors:
                - base
              - id: cable
                time: 20
                predecessors:
                - base
              - id: socket
                time: 35
                predecessors:
                - stem
                - cable
              - id: shade
                time: 15
                predecessors:
                - socket
              - id: pack
                time: 40
                predecessors:
                - shade
              plan:
              - tasks:
                - base
                - stem
              - tasks:
                - cable
                - socket
              - tasks:
                - shade
                - pack
  /v1/line-evaluations/result.csv:
    post:
      summary: Get your own plan as CSV
      description: 'Takes the body of `evaluate_line`. A row for each assignment, and for each task with no station. The last
        column

        names the broken rules that concern the row.'
      tags:
      - Hand-made plans
      operationId: write_plan_csv
      responses:
        '200':
          description: A table.
          content:
            text/csv:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '413':
          $ref: '#/components/responses/TooLarge'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EvaluationRequest'
            example:
              name: Desk lamp
              takt_time: 60
              tasks:
              - id: base
                time: 25
              - id: stem
                time: 30
                predecessors:
                - base
              - id: cable
                time: 20
                predecessors:
                - base
              - id: socket
                time: 35
                predecessors:
                - stem
                - cable
              - id: shade
                time: 15
                predecessors:
                - socket
              - id: pack
                time: 40
                predecessors:
                - shade
              plan:
              - tasks:
                - base
                - stem
              - tasks:
                - cable
                - socket
              - tasks:
                - shade
                - pack
  /v1/line-evaluations/result.xlsx:
    post:
      summary: Get your own plan as a workbook
      description: 'Takes the body of `evaluate_line`. A sheet lists the broken rules, and the rows concerned are marked.
        The workbook

        can be posted as a line, with this plan as the current one.'
      tags:
      - Hand-made plans
      operationId: write_plan_workbook
      responses:
        '200':
          description: A workbook.
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '413':
          $ref: '#/components/responses/TooLarge'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EvaluationRequest'
            example:
              name: Desk lamp
              takt_time: 60
              tasks:
              - id: base
                time: 25
              - id: stem
                time: 30
                predecessors:
                - base
              - id: cable
                time: 20
                predecessors:
                - base
              - id: socket
                time: 35
                predecessors:
                - stem
                - cable
              - id: shade
                time: 15
                predecessors:
                - socket
              - id: pack
                time: 40
                predecessors:
                - shade
              plan:
              - tasks:
                - base
                - stem
              - tasks:
                - cable
                - socket
              - tasks:
                - shade
                - pack
  /v1/jobs:
    get:
      summary: List your jobs
      description: Newest first, without results. Jobs that arrive meanwhile do not shift the pages.
      tags:
      - Jobs
      operationId: list_jobs
      responses:
        '200':
          description: A page.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/JobList'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - in: query
        name: status
        description: Only jobs with this status.
        schema:
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          type: string
        required: false
      - in: query
        name: name
        description: Only jobs with exactly this name.
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: query
        name: limit
        description: Most jobs on the page.
        schema:
          default: 50
          examples:
          - 20
          type: integer
          minimum: 1
          maximum: 1000
        required: false
      - in: query
        name: cursor
        description: The `next` of the page before.
        schema:
          type: integer
          minimum: 1
          maximum: 1000000000000000
        required: false
  /v1/jobs/{id}:
    get:
      summary: Read a job
      description: While it runs, `result` is the best plan so far.
      tags:
      - Jobs
      operationId: read_job
      responses:
        '200':
          description: The job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NoSuchJob'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - in: query
        name: wait
        description: Hold the answer until the job ends, for at most this many seconds.
        schema:
          default: 0
          examples:
          - 1
          type: number
          minimum: 0
          maximum: 60
        required: false
    parameters:
    - in: path
      name: id
      description: The job's id.
      schema:
        type: string
      example: 5f0c9d3e7b1a4c68a2e4d6f8b0c1e3a5
      required: true
    delete:
      summary: Delete a job
      description: Stops it if it runs, and erases its request, its result, its idempotency key and any callback still to
        be sent.
      tags:
      - Jobs
      operationId: delete_job
      responses:
        '204':
          description: The job is gone.
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NoSuchJob'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/stop:
    post:
      summary: Stop a job
      description: 'A running job ends `succeeded` with its best plan, and a queued one ends `cancelled`. An ended job stays
        as it is.

        The answer comes when the job has ended, or after five seconds.'
      tags:
      - Jobs
      operationId: stop_job
      responses:
        '200':
          description: The job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NoSuchJob'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
        '503':
          $ref: '#/components/responses/Unavailable'
    parameters:
    - in: path
      name: id
      description: The job's id.
      schema:
        type: string
      example: 5f0c9d3e7b1a4c68a2e4d6f8b0c1e3a5
      required: true
  /v1/jobs/{id}/request:
    get:
      summary: Read a job's problem
      description: As it was accepted, in JSON even if it came as a file, ready to edit and post again.
      tags:
      - Jobs
      operationId: read_job_request
      responses:
        '200':
          description: The problem.
          content:
            application/json:
              schema:
                oneOf:
                - $ref: '#/components/schemas/LineRequest'
                - $ref: '#/components/schemas/WorkloadRequest'
                - allOf:
                  - $ref: '#/components/schemas/SweepRequest'
                  - type: object
                    required:
                    - min_operators
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NoSuchJob'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
        '503':
          $ref: '#/components/responses/Unavailable'
    parameters:
    - in: path
      name: id
      description: The job's id.
      schema:
        type: string
      example: 5f0c9d3e7b1a4c68a2e4d6f8b0c1e3a5
      required: true
  /v1/jobs/{id}/report:
    get:
      summary: Get the result as a page with charts
      description: One printable file that loads nothing else. While the job runs, it shows the best plan so far.
      tags:
      - Jobs
      operationId: read_report
      responses:
        '200':
          description: A page.
          content:
            text/html:
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NoSuchJob'
        '409':
          $ref: '#/components/responses/Conflict'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
        '503':
          $ref: '#/components/responses/Unavailable'
    parameters:
    - in: path
      name: id
      description: The job's id.
      schema:
        type: string
      example: 5f0c9d3e7b1a4c68a2e4d6f8b0c1e3a5
      required: true
  /v1/jobs/{id}/operator-sheets:
    get:
      summary: Get a printable sheet for each workplace
      description: 'One file that loads nothing else, with a page a workplace: its tasks in order, its load against the takt,
        and what

        is new since the current plan. A sweep, a workload plan and a result with no plan have none, and get 409.'
      tags:
      - Jobs
      operationId: read_operator_sheets
      responses:
        '200':
          description: A page.
          content:
            text/html:
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NoSuchJob'
        '409':
          $ref: '#/components/responses/Conflict'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
        '503':
          $ref: '#/components/responses/Unavailable'
    parameters:
    - in: path
      name: id
      description: The job's id.
      schema:
        type: string
      example: 5f0c9d3e7b1a4c68a2e4d6f8b0c1e3a5
      required: true
  /v1/jobs/{id}/result.csv:
    get:
      summary: Get the result as CSV
      description: A row for each assignment, for other programs.
      tags:
      - Jobs
      operationId: read_csv
      responses:
        '200':
          description: A table.
          content:
            text/csv:
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NoSuchJob'
        '409':
          $ref: '#/components/responses/Conflict'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
        '503':
          $ref: '#/components/responses/Unavailable'
    parameters:
    - in: path
      name: id
      description: The job's id.
      schema:
        type: string
      example: 5f0c9d3e7b1a4c68a2e4d6f8b0c1e3a5
      required: true
  /v1/jobs/{id}/result.xlsx:
    get:
      summary: Get the result as a workbook
      description: A summary, tables and a chart. A line's workbook can be posted again, with this plan as the current one.
      tags:
      - Jobs
      operationId: read_workbook
      responses:
        '200':
          description: A workbook.
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NoSuchJob'
        '409':
          $ref: '#/components/responses/Conflict'
        '414':
          $ref: '#/components/responses/AddressTooLong'
        '422':
          $ref: '#/components/responses/Invalid'
        '503':
          $ref: '#/components/responses/Unavailable'
    parameters:
    - in: path
      name: id
      description: The job's id.
      schema:
        type: string
      example: 5f0c9d3e7b1a4c68a2e4d6f8b0c1e3a5
      required: true
  /healthz:
    get:
      summary: Ask whether the API process is up
      tags:
      - Operations
      operationId: health
      responses:
        '200':
          description: It is up.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
      security: []
  /readyz:
    get:
      summary: Ask whether jobs can be solved
      description: They can if the job store is a primary that takes new jobs, and at least one worker is up, busy or not.
      tags:
      - Operations
      operationId: readiness
      responses:
        '200':
          description: It is ready.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
        '503':
          $ref: '#/components/responses/Unavailable'
      security: []
  /readyz/store:
    get:
      summary: Ask whether the job store answers
      description: It must be a primary. Workers do not count, so this is the probe for a load balancer.
      tags:
      - Operations
      operationId: store_readiness
      responses:
        '200':
          description: It is ready.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
        '503':
          $ref: '#/components/responses/Unavailable'
      security: []
  /metrics:
    get:
      summary: Get Prometheus metrics
      description: They cover the whole service, whichever API process answers.
      tags:
      - Operations
      operationId: metrics
      responses:
        '200':
          description: The metrics.
          content:
            text/plain:
              schema:
                type: string
      security: []
tags:
- name: Problems
  description: Solve a problem, score a plan, or read a file.
- name: Previews
  description: See how a file is laid out.
- name: Hand-made plans
  description: Write out a plan of your own. Nothing is stored.
- name: Jobs
  description: Follow, stop and delete jobs, and fetch their results.
- name: Operations
  description: Health, readiness and metrics.
openapi: 3.1.0
components:
  schemas:
    Fault:
      type: object
      properties:
        pointer:
          type: string
          description: A JSON pointer into the request; empty for the request as a whole.
          examples:
          - /cycle_time
        message:
          type: string
          description: What is wrong there.
          examples:
          - Unknown field "cycle_time". Did you mean "takt_time"?
      required:
      - message
      - pointer
      additionalProperties: false
    Error:
      type: object
      properties:
        type:
          type: string
          description: 'Always `about:blank`: the status tells the kind of error.'
          examples:
          - about:blank
        title:
          type: string
          description: The status in words.
          examples:
          - Unprocessable Content
        status:
          type: integer
          description: The HTTP status.
          examples:
          - 422
        detail:
          type: string
          description: What happened.
          examples:
          - The request has a fault; see errors.
        errors:
          type: array
          description: Every fault that was found.
          items:
            $ref: '#/components/schemas/Fault'
      required:
      - detail
      - errors
      - status
      - title
      - type
      additionalProperties: false
    PaginationMetadata:
      type: object
      properties:
        total:
          type: integer
          description: Total number of items.
        total_pages:
          type: integer
          description: Total number of pages.
        first_page:
          type: integer
          description: First available page number.
        last_page:
          type: integer
          description: Last available page number.
        page:
          type: integer
          description: Current page number.
        previous_page:
          type: integer
          description: Previous page number.
        next_page:
          type: integer
          description: Next page number.
      additionalProperties: false
    Task:
      type: object
      properties:
        id:
          description: Unique among the tasks. An integer is read as its digits.
          examples:
          - fit-motor
          type:
          - string
          - integer
          maxLength: 200
          minLength: 1
        name:
          description: What the task is, for people.
          examples:
          - Fit the motor
          type:
          - string
          - 'null'
          maxLength: 1000
        time:
          description: Standard time for one unit. Decimals are exact.
          examples:
          - 24.5
          type: number
          minimum: 0
          maximum: 1000000000000
        predecessors:
          type:
          - array
          - 'null'
          description: Tasks that must be done before this one.
          examples:
          - - frame
          items:
            type:
            - string
            - integer
            maxLength: 200
            minLength: 1
        energy_rate:
          default: 0
          description: Energy that the task takes from a worker in one unit of time.
          examples:
          - 0.3
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000000
        parallel:
          default: true
          description: If false, the task is never doubled at two stations.
          examples:
          - false
          type:
          - boolean
          - 'null'
        allowed_stations:
          type:
          - array
          - 'null'
          description: 'The only stations that can do it. Default: all.'
          examples:
          - - 1
            - 2
          minItems: 1
          items:
            type: integer
            minimum: 1
            maximum: 100000
        current_station:
          description: Where the task is done today.
          examples:
          - 2
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
        model_times:
          type:
          - object
          - 'null'
          description: Its time for each model; `time` holds for a model not listed.
          examples:
          - deluxe: 31
          additionalProperties:
            type: number
            minimum: 0
            maximum: 1000000000000
        equipment:
          type:
          - array
          - 'null'
          description: Kinds from the line's `equipment`; it needs all.
          examples:
          - - press
          maxItems: 20
          items:
            type:
            - string
            - integer
            maxLength: 200
            minLength: 1
        time_sd:
          default: 0
          description: The standard deviation of its time. Times are taken as independent and normal.
          examples:
          - 2.5
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000000
        category:
          description: A label that colours charts; `work_by_category` sums it.
          examples:
          - value added
          type:
          - string
          - 'null'
          maxLength: 200
        notes:
          type:
          - object
          - 'null'
          description: Texts by label. They are exported, and no solver reads them.
          examples:
          - Part: M-204
          maxProperties: 50
          additionalProperties:
            type: string
            maxLength: 1000
        setup_group:
          description: 'Its place around the product, or its tool, in `setup_times`. Default: the task''s id.'
          examples:
          - rear
          type:
          - string
          - integer
          - 'null'
          maxLength: 200
          minLength: 1
        side:
          default: either
          enum:
          - left
          - right
          - either
          - null
          description: On a two-sided line, the side that must do it.
          examples:
          - either
          type:
          - string
          - 'null'
        zone:
          description: At one station, two tasks of one zone do not overlap in time.
          examples:
          - engine bay
          type:
          - string
          - integer
          - 'null'
          maxLength: 200
          minLength: 1
      required:
      - id
      - time
      additionalProperties: false
    TaktFrom:
      type: object
      properties:
        available_time:
          description: Working time in a period, in the unit of the task times.
          examples:
          - 27000
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
        demand:
          description: Units wanted in that period.
          examples:
          - 400
          type: number
          minimum: 1.0e-09
          maximum: 1000000000000
        efficiency:
          default: 1
          description: The share of that time in which the line runs.
          examples:
          - 0.9
          type:
          - number
          - 'null'
          minimum: 1.0e-09
          maximum: 1
      required:
      - available_time
      - demand
      additionalProperties: false
    Worker:
      type: object
      properties:
        id:
          description: Unique among the workers.
          examples:
          - w1
          type:
          - string
          - integer
          maxLength: 200
          minLength: 1
        time_factor:
          default: 1
          description: 'Multiplies standard times: 1.2 is slower.'
          examples:
          - 1.1
          type:
          - number
          - 'null'
          minimum: 1.0e-09
          maximum: 1000
        task_times:
          type:
          - object
          - 'null'
          description: The worker's own time for a task, in place of time × factor.
          examples:
          - fit-motor: 21
          additionalProperties:
            type: number
            minimum: 0
            maximum: 1000000000000
        cannot_do:
          type:
          - array
          - 'null'
          description: Tasks that the worker cannot do.
          examples:
          - - frame
          items:
            type:
            - string
            - integer
            maxLength: 200
            minLength: 1
        max_energy:
          description: Limit on the energy of this worker's station in a cycle.
          examples:
          - 15
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000000
        allowed_stations:
          type:
          - array
          - 'null'
          description: 'The only stations the worker may staff. Default: all.'
          examples:
          - - 1
          minItems: 1
          items:
            type: integer
            minimum: 1
            maximum: 100000
        count:
          default: 1
          description: 'How many of this kind there are: a skill grade, or a type of robot.'
          examples:
          - 3
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
        cost:
          description: What one of them costs, in place of `operator_cost`.
          examples:
          - 32
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000000
      required:
      - id
      additionalProperties: false
    Model:
      type: object
      properties:
        id:
          description: Unique among the models.
          examples:
          - deluxe
          type:
          - string
          - integer
          maxLength: 200
          minLength: 1
        demand:
          description: Units wanted; only the proportions between the models matter.
          examples:
          - 120
          type: number
          minimum: 0
          maximum: 1000000000000
      required:
      - demand
      - id
      additionalProperties: false
    Equipment:
      type: object
      properties:
        id:
          description: Unique among the kinds of equipment.
          examples:
          - press
          type:
          - string
          - integer
          maxLength: 200
          minLength: 1
        cost:
          default: 0
          description: What one unit costs.
          examples:
          - 4
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000000
        max_units:
          description: 'How many units there are. Default: as many as needed.'
          examples:
          - 2
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 100000
        allowed_stations:
          type:
          - array
          - 'null'
          description: 'The only stations that can hold it. Default: all.'
          examples:
          - - 1
            - 2
          minItems: 1
          items:
            type: integer
            minimum: 1
            maximum: 100000
      required:
      - id
      additionalProperties: false
    GoalWeights:
      type: object
      properties:
        stations:
          description: Weight of the number of stations.
          examples:
          - 1
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000
        cycle_time:
          description: Weight of the largest load of a station.
          examples:
          - 1
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000
        line_time:
          description: Weight of workplaces × cycle time; the least is the highest efficiency.
          examples:
          - 1
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000
        deviation:
          description: Weight of Σ |load − mean load|.
          examples:
          - 1
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000
        squared_idle:
          description: Weight of Σ (cycle time − load)² / workplaces.
          examples:
          - 1
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000
        peak_energy:
          description: Weight of the largest energy of a workplace.
          examples:
          - 1
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000
        moves:
          description: Weight of the number of tasks that leave their current station.
          examples:
          - 1
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000
        operators:
          description: Weight of the number of workplaces with tasks.
          examples:
          - 1
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000
        extra_copies:
          description: Weight of Σ (copies − 1) over the stations.
          examples:
          - 1
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000
        cost:
          description: Weight of the cost of the stations with tasks, and of their operators and equipment.
          examples:
          - 1
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000
      additionalProperties: false
    TabuParameters:
      type: object
      properties:
        cycle_time_weight:
          default: 200
          description: Weight of cycle time / its lower bound in the score.
          examples:
          - 200
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000
        deviation_weight:
          default: 100
          description: Weight of deviation / total time in the score.
          examples:
          - 100
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000
        insert_probability:
          default: 0.5
          description: Chance that a move is an insert rather than a swap.
          examples:
          - 0.5
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1
        single_task_probability:
          default: 0.5
          description: Chance that a move starts from one random task rather than from the fullest station.
          examples:
          - 0.5
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1
        tenure:
          description: 'Iterations for which a task may not return to a position. Default: round(√tasks).'
          examples:
          - 7
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 1000000000
        frequency_start:
          default: 1000
          description: Iteration after which often-used positions are penalised.
          examples:
          - 1000
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 1000000000
        frequency_weight:
          default: 0.025
          description: Weight of that penalty.
          examples:
          - 0.025
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000
        stall_iterations:
          description: 'Stop after this many iterations with no gain. Default: 200 × tasks.'
          examples:
          - 5000
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 1000000000
        runs:
          default: 10
          description: Searches, each from its own random order; the best plan is kept.
          examples:
          - 10
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 1000000000
      additionalProperties: false
    GeneticParameters:
      type: object
      properties:
        population:
          description: 'Task orders in a generation. Default: 5 × tasks.'
          examples:
          - 100
          type:
          - integer
          - 'null'
          minimum: 2
          maximum: 100000
        generations:
          default: 500
          description: Generations of task orders.
          examples:
          - 500
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 1000000000
        crossover_rate:
          default: 0.7
          description: Chance that two task orders are crossed.
          examples:
          - 0.7
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1
        mutation_rate:
          default: 0.1
          description: Chance that part of a task order is scrambled.
          examples:
          - 0.1
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1
        worker_population:
          description: 'Worker assignments in a generation. Default: 5 × stations.'
          examples:
          - 20
          type:
          - integer
          - 'null'
          minimum: 2
          maximum: 100000
        worker_generations:
          default: 50
          description: Generations of worker assignments for each order.
          examples:
          - 50
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 1000000000
        worker_crossover_rate:
          default: 0.7
          description: Chance that two assignments are crossed.
          examples:
          - 0.7
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1
        worker_mutation_rate:
          default: 0.05
          description: Chance that two workers swap stations.
          examples:
          - 0.05
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1
        elite_share:
          default: 0.02
          description: Share of each generation that is kept unchanged.
          examples:
          - 0.02
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1
        excess_weight:
          default: 1
          description: Weight of the last station's excess in the fitness.
          examples:
          - 1
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000
        idle_weight:
          description: 'Weight of the mean squared idle time, at most `excess_weight`. Default: `excess_weight` if a goal
            asks for level loads, else 0.'
          examples:
          - 1
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000
        stall_generations:
          default: 50
          description: A run ends after this many generations with no gain.
          examples:
          - 50
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 1000000000
        runs:
          description: 'Runs, each from a fresh population. Default: 2 × tasks.'
          examples:
          - 10
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 1000000000
      additionalProperties: false
    LineOptions:
      type: object
      properties:
        time_limit:
          default: 10
          description: Wall seconds from the job's start, for all goals together. The operator caps it, by default at an hour.
          examples:
          - 10
          type:
          - number
          - 'null'
          minimum: 1.0e-09
          maximum: 1000000000000
        method:
          default: auto
          enum:
          - auto
          - mip
          - tabu
          - genetic
          - null
          description: '`auto` and `mip` take every field. `tabu` and `genetic` are published heuristics, and take fewer.'
          examples:
          - auto
          type:
          - string
          - 'null'
        seed:
          default: 0
          description: With one thread, the same seed gives the same run, unless `time_limit`, `stall_time` or a stop ends
            it.
          examples:
          - 0
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 4294967295
        iteration_limit:
          description: Stop after this many iterations of the search.
          examples:
          - 100000
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 1000000000000000
        threads:
          description: Cores for this job. The worker's setting is the default and the cap.
          examples:
          - 1
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 1000000000
        gap:
          default: 0
          description: 'Stop once every goal is within this fraction of its bound: value ≤ bound × (1 + gap). Write 2 % as
            0.02.'
          examples:
          - 0.02
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1
        stall_time:
          description: Stop after this many seconds with no better plan, once there is one.
          examples:
          - 2
          type:
          - number
          - 'null'
          minimum: 1.0e-09
          maximum: 1000000000000
        tabu:
          description: 'Parameters of `method: tabu`; refused with any other.'
          examples:
          - tenure: 7
          anyOf:
          - $ref: '#/components/schemas/TabuParameters'
          - type: 'null'
        genetic:
          description: 'Parameters of `method: genetic`; refused with any other.'
          examples:
          - generations: 100
          anyOf:
          - $ref: '#/components/schemas/GeneticParameters'
          - type: 'null'
      additionalProperties: false
    LineRequest:
      type: object
      properties:
        name:
          description: A label for the job; the job list can be filtered by it.
          examples:
          - Line 4
          type:
          - string
          - 'null'
          maxLength: 1000
        metadata:
          description: Any object of your own; it is echoed on the job.
          examples:
          - order: A-1042
          type:
          - object
          - 'null'
          additionalProperties: true
        callback_url:
          pattern: ^https?://
          description: The ended job is posted here. The host must be on the operator's allow-list.
          examples:
          - https://mes.example.com/taktline
          type:
          - string
          - 'null'
          maxLength: 2000
        tasks:
          type: array
          description: The work on one unit. The operator caps their number, by default at 10,000.
          examples:
          - - id: frame
              time: 32
            - id: fit-motor
              time: 24.5
              predecessors:
              - frame
          minItems: 1
          items:
            $ref: '#/components/schemas/Task'
        time_unit:
          description: A label for the unit that all times share.
          examples:
          - s
          type:
          - string
          - 'null'
          maxLength: 50
        takt_time:
          description: No station's load may exceed it.
          examples:
          - 60
          type:
          - number
          - 'null'
          minimum: 1.0e-09
          maximum: 1000000000000
        takt_from:
          description: In place of `takt_time`, which is then exactly `available_time` × `efficiency` / `demand`.
          examples:
          - available_time: 27000
            demand: 400
            efficiency: 0.9
          anyOf:
          - $ref: '#/components/schemas/TaktFrom'
          - type: 'null'
        stations:
          description: Exactly this many stations; one may stay empty.
          examples:
          - 2
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
        min_stations:
          default: 1
          description: 'In place of `stations`: at least this many.'
          examples:
          - 1
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
        max_stations:
          description: 'In place of `stations`: at most this many.'
          examples:
          - 4
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
        max_operators:
          description: The most workplaces with tasks.
          examples:
          - 12
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
        max_station_copies:
          default: 1
          description: A station with k copies is k like workplaces, each on every k-th unit. Not with `max_parallel_tasks`.
          examples:
          - 3
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 12
        layout:
          default: straight
          enum:
          - straight
          - u
          - two_sided
          - null
          description: On a U line a unit passes the fronts of stations 1…m, then the backs of m…1. On a two-sided line each
            station has a left workplace (operator 1) and a right one (2), which work on the same unit.
          examples:
          - straight
          type:
          - string
          - 'null'
        workers:
          type:
          - array
          - 'null'
          description: Each station gets one of them for each copy, all of one kind. Capped by default at 500 kinds.
          examples:
          - - id: w1
              time_factor: 1.1
            - id: w2
              cannot_do:
              - frame
          items:
            $ref: '#/components/schemas/Worker'
        max_station_energy:
          description: 'Limit on each station''s energy in a cycle: Σ time × `energy_rate`.'
          examples:
          - 18
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000000
        apart:
          type:
          - array
          - 'null'
          description: No two tasks of a list share a station.
          examples:
          - - - frame
              - fit-motor
          items:
            type: array
            minItems: 2
            items:
              type:
              - string
              - integer
              maxLength: 200
              minLength: 1
        together:
          type:
          - array
          - 'null'
          description: All tasks of a list have the same stations.
          examples:
          - - - frame
              - fit-motor
          items:
            type: array
            minItems: 2
            items:
              type:
              - string
              - integer
              maxLength: 200
              minLength: 1
        max_parallel_tasks:
          default: 0
          description: Up to this many tasks may be at two stations, each on every other unit.
          examples:
          - 1
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 1000000000
        models:
          type:
          - array
          - 'null'
          description: The product mix. A task's time becomes the demand-weighted mean of its `model_times`. Not with workers'
            `task_times`.
          examples:
          - - id: basic
              demand: 280
            - id: deluxe
              demand: 120
          items:
            $ref: '#/components/schemas/Model'
        max_model_load:
          description: Limit on any one model's load at any station.
          examples:
          - 70
          type:
          - number
          - 'null'
          minimum: 1.0e-09
          maximum: 1000000000000
        max_moves:
          description: At most this many tasks leave their `current_station`.
          examples:
          - 3
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 1000000000
        equipment:
          type:
          - array
          - 'null'
          description: A workplace holds one unit of each kind that its tasks need. Capped by default at 200 kinds.
          examples:
          - - id: press
              cost: 4
              max_units: 2
          items:
            $ref: '#/components/schemas/Equipment'
        max_equipment_kinds:
          description: The most kinds of equipment at one workplace.
          examples:
          - 2
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
        operator_cost:
          default: 0
          description: The cost of each workplace with tasks, unless its worker has a `cost`.
          examples:
          - 30
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000000
        station_cost:
          default: 0
          description: The cost of each station with tasks, whatever its copies.
          examples:
          - 5
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000000
        min_on_time:
          description: Each workplace's least chance of ending within takt, given the tasks' `time_sd`.
          examples:
          - 0.95
          type:
          - number
          - 'null'
          minimum: 0.5
          exclusiveMaximum: 1
        setup_times:
          type:
          - object
          - 'null'
          description: '`{from group: {to group: time}}`, paid between two tasks in a row at one workplace. A missing pair
            is 0. With `return_times` it may name 1,000 groups. Not on a U line, or with `max_parallel_tasks`.'
          examples:
          - front:
              rear: 4
            rear:
              front: 4
          maxProperties: 1000
          additionalProperties:
            type: object
            maxProperties: 1000
            additionalProperties:
              type: number
              minimum: 0
              maximum: 1000000000000
        return_times:
          type:
          - object
          - 'null'
          description: 'The same, from a workplace''s last task to its first, for the next unit. Default: `setup_times`.'
          examples:
          - rear:
              front: 6
          maxProperties: 1000
          additionalProperties:
            type: object
            maxProperties: 1000
            additionalProperties:
              type: number
              minimum: 0
              maximum: 1000000000000
        max_station_operators:
          default: 1
          description: On a straight line, up to this many operators work on the unit at one station. Like a two-sided line,
            not with `workers`, `max_parallel_tasks`, `max_station_copies`, setups or `min_on_time`.
          examples:
          - 2
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 12
        goals:
          type:
          - array
          - 'null'
          description: 'Minimised in this order. `stations`: the number of stations. `cycle_time`: the largest load of a station.
            `line_time`: workplaces × cycle time; the least is the highest efficiency. `deviation`: Σ |load − mean load|.
            `squared_idle`: Σ (cycle time − load)² / workplaces. `peak_energy`: the largest energy of a workplace. `moves`:
            the number of tasks that leave their current station. `operators`: the number of workplaces with tasks. `extra_copies`:
            Σ (copies − 1) over the stations. `cost`: the cost of the stations with tasks, and of their operators and equipment.
            By default `deviation` comes last, after `stations` if only the takt is given, `cycle_time` if only `stations`
            is, or `line_time` if only a range is. With a takt and copies the default is `operators`, `extra_copies`, `deviation`;
            with a takt and several operators on one unit, `operators`, `stations`; with no takt, and copies, several operators
            or `max_operators`, `cycle_time`, `operators`.'
          examples:
          - - stations
            - deviation
          minItems: 1
          items:
            enum:
            - stations
            - cycle_time
            - line_time
            - deviation
            - squared_idle
            - peak_energy
            - moves
            - operators
            - extra_copies
            - cost
            type: string
        goal_weights:
          description: 'In place of `goals`: the weighted sum is minimised as one goal, named `weighted`.'
          examples:
          - cycle_time: 1
            squared_idle: 0.1
          anyOf:
          - $ref: '#/components/schemas/GoalWeights'
          - type: 'null'
        options:
          description: How to solve it.
          examples:
          - time_limit: 10
          anyOf:
          - $ref: '#/components/schemas/LineOptions'
          - type: 'null'
      required:
      - tasks
      additionalProperties: false
    GoalResult:
      type: object
      properties:
        name:
          type: string
          description: The goal.
          examples:
          - stations
        value:
          description: Its value in this plan.
          examples:
          - 5
          type: number
        bound:
          description: A proved lower bound, given the values of the goals before it.
          examples:
          - 5
          type: number
        optimal:
          description: Whether the value is proved to be the least.
          examples:
          - true
          type: boolean
      required:
      - bound
      - name
      - optimal
      - value
      additionalProperties: false
    Conflict:
      type: object
      properties:
        rule:
          type: string
          description: The name of the request field.
          examples:
          - takt_time
        ids:
          type: array
          description: The ids concerned.
          examples:
          - - weld
          items:
            type: string
        message:
          type: string
          description: The rule in a planner's words.
          examples:
          - Task weld takes 71 s; takt is 60 s.
      required:
      - ids
      - message
      - rule
      additionalProperties: false
    LineKpis:
      type: object
      properties:
        stations:
          description: 'The goal of this name: the number of stations.'
          examples:
          - 2
          type: number
        cycle_time:
          description: 'The goal of this name: the largest load of a station.'
          examples:
          - 56.5
          type: number
        line_time:
          description: 'The goal of this name: workplaces × cycle time; the least is the highest efficiency.'
          examples:
          - 113
          type: number
        deviation:
          description: 'The goal of this name: Σ |load − mean load|.'
          examples:
          - 5
          type: number
        squared_idle:
          description: 'The goal of this name: Σ (cycle time − load)² / workplaces.'
          examples:
          - 12.5
          type: number
        peak_energy:
          description: 'The goal of this name: the largest energy of a workplace.'
          examples:
          - 7.35
          type: number
        moves:
          description: 'The goal of this name: the number of tasks that leave their current station.'
          examples:
          - 0
          type: number
        operators:
          description: 'The goal of this name: the number of workplaces with tasks.'
          examples:
          - 2
          type: number
        extra_copies:
          description: 'The goal of this name: Σ (copies − 1) over the stations.'
          examples:
          - 0
          type: number
        cost:
          description: 'The goal of this name: the cost of the stations with tasks, and of their operators and equipment.'
          examples:
          - 74
          type: number
        weighted:
          description: 'Only with `goal_weights`: the weighted sum.'
          examples:
          - 57.75
          type: number
        total_work:
          description: Σ load, over the workplaces.
          examples:
          - 108
          type: number
        takt_time:
          description: The request's takt time, or else the cycle time.
          examples:
          - 60
          type: number
        idle_time:
          description: Workplaces × takt time − total work.
          examples:
          - 12
          type: number
        efficiency:
          description: Total work / (workplaces × takt time); from 0 to 1 for a valid plan.
          examples:
          - 0.9
          type: number
        balance_delay:
          description: 1 − efficiency.
          examples:
          - 0.1
          type: number
        smoothness_index:
          description: √Σ (cycle time − load)².
          examples:
          - 5
          type: number
        setup_time:
          description: 'Only with setups: the part of the total work that is setups and returns.'
          examples:
          - 12
          type: number
        on_time:
          description: 'Only with some `time_sd`: the product of the stations'' chances of ending within takt.'
          examples:
          - 0.93
          type: number
      additionalProperties: false
    StationTask:
      type: object
      properties:
        id:
          type: string
          description: The task.
          examples:
          - frame
        time:
          description: What it adds to this station's load.
          examples:
          - 32
          type: number
        share:
          description: 'The share of units on which a workplace does it: 1 / `copies`, or 0.5 if it is doubled.'
          examples:
          - 1
          type: number
        side:
          enum:
          - front
          - back
          - left
          - right
          description: '`front` on a straight line; `left` or `right` on a two-sided one.'
          examples:
          - front
          type: string
        setup:
          description: 'Only with setups: what the setup before it adds; a first task has the return from the last.'
          examples:
          - 4
          type: number
        operator:
          type: integer
          description: 'Only with several operators on one unit: who does it. On a two-sided line, 1 is left and 2 is right.'
          examples:
          - 1
        start:
          description: 'Only with several operators on one unit: when it starts, from the start of the cycle.'
          examples:
          - 0
          type: number
      required:
      - id
      - share
      - side
      - time
      additionalProperties: false
    Workplace:
      type: object
      properties:
        operator:
          type: integer
          description: Operators count from 1 within their station.
          examples:
          - 1
        load:
          description: The sum of its tasks' times and setups.
          examples:
          - 56.5
          type: number
        equipment:
          type: array
          description: It holds one unit of each of these kinds.
          examples:
          - - press
          items:
            type: string
        energy:
          description: 'Only with several operators on one unit: Σ time × `energy_rate`.'
          examples:
          - 7.35
          type: number
        model_loads:
          type: object
          description: 'Only with several operators on one unit: its load for each model.'
          examples:
          - basic: 54
            deluxe: 63
          additionalProperties:
            type: number
      required:
      - equipment
      - load
      - operator
      additionalProperties: false
    Station:
      type: object
      properties:
        number:
          type: integer
          description: Stations count from 1.
          examples:
          - 1
        worker:
          type:
          - string
          - 'null'
          description: Who staffs it; null without `workers`.
          examples:
          - w1
        load:
          description: The sum of its tasks' times and setups; with several operators, the time at which its last task ends.
          examples:
          - 56.5
          type: number
        idle:
          description: Takt time less the load.
          examples:
          - 3.5
          type: number
        energy:
          description: Σ time × `energy_rate`.
          examples:
          - 7.35
          type: number
        model_loads:
          type: object
          description: Its load for each model; empty without `models`.
          examples:
          - basic: 54
            deluxe: 63
          additionalProperties:
            type: number
        tasks:
          type: array
          description: 'In a workable order: with setups the order to keep, and with several operators by start.'
          examples:
          - - id: frame
              time: 32
              share: 1
              side: front
          items:
            $ref: '#/components/schemas/StationTask'
        copies:
          type: integer
          description: How many like workplaces it has.
          examples:
          - 1
        workplaces:
          type: array
          description: One for each copy, or for each operator with tasks.
          examples:
          - - operator: 1
              load: 56.5
              equipment: []
          items:
            $ref: '#/components/schemas/Workplace'
        spread:
          description: 'Only with some `time_sd`: the standard deviation of its load.'
          examples:
          - 2.1
          type: number
        on_time:
          description: 'Only with some `time_sd`: its chance of ending within takt.'
          examples:
          - 0.952
          type: number
      required:
      - energy
      - idle
      - load
      - model_loads
      - number
      - tasks
      - worker
      additionalProperties: false
    Move:
      type: object
      properties:
        id:
          type: string
          description: A task that leaves its station.
          examples:
          - fit-motor
        from_station:
          type: integer
          description: Its `current_station`.
          examples:
          - 2
        to_stations:
          type: array
          description: 'Where it goes: one station, or two if it is doubled.'
          examples:
          - - 1
          items:
            type: integer
      required:
      - from_station
      - id
      - to_stations
      additionalProperties: false
    Remedy:
      type: object
      properties:
        field:
          type: string
          description: The request field to change, such as `takt_time` or `max_station_copies`. An inner field is given by
            its path, such as `takt_from/demand` or `workers/0/count`; a path that ends in `-` adds the value to that list.
          examples:
          - takt_time
        value:
          description: A value for which a plan was found.
          examples:
          - 71
          type: number
        nearest:
          description: Whether it is proved that no smaller change of this field works.
          examples:
          - true
          type: boolean
        message:
          type: string
          description: The change in a planner's words.
          examples:
          - A takt of 71 s works.
      required:
      - field
      - message
      - nearest
      - value
      additionalProperties: false
    LineResult:
      type: object
      properties:
        status:
          enum:
          - optimal
          - feasible
          - infeasible
          - unknown
          description: '`optimal`: every goal is proved. `feasible`: a valid plan. `infeasible`: proved to have no plan. `unknown`:
            no plan found and none ruled out.'
          examples:
          - optimal
          type: string
        stop_reason:
          enum:
          - proved
          - time_limit
          - stalled
          - iteration_limit
          - stopped
          - gap
          - stall_time
          - null
          description: 'Why the search ended; null while it runs. `stalled`: the method has nothing left to try. `stopped`:
            on request. `time_limit`, `iteration_limit`, `gap` and `stall_time`: by that option.'
          examples:
          - proved
          type:
          - string
          - 'null'
        method:
          enum:
          - auto
          - mip
          - tabu
          - genetic
          description: The method that ran.
          examples:
          - auto
          type: string
        seconds:
          description: Wall time of the search.
          examples:
          - 0.02
          type: number
        goals:
          type: array
          description: The goals in the order in which they were minimised; empty without a plan.
          examples:
          - - name: stations
              value: 5
              bound: 5
              optimal: true
          items:
            $ref: '#/components/schemas/GoalResult'
        conflict:
          type: array
          description: If infeasible, a few rules that cannot hold together.
          examples:
          - []
          items:
            $ref: '#/components/schemas/Conflict'
        kpis:
          description: The plan's figures.
          examples:
          - stations: 2
            cycle_time: 56.5
            efficiency: 0.9
          $ref: '#/components/schemas/LineKpis'
        stations:
          type: array
          description: The plan, a station an entry; empty without a plan.
          examples:
          - []
          items:
            $ref: '#/components/schemas/Station'
        moves:
          type: array
          description: The tasks that leave their `current_station`.
          examples:
          - - id: fit-motor
              from_station: 2
              to_stations:
              - 1
          items:
            $ref: '#/components/schemas/Move'
        work_by_category:
          type: object
          description: The work on one unit, by the tasks' `category`.
          examples:
          - value added: 84
          additionalProperties:
            type: number
        remedies:
          type: array
          description: If infeasible, changes to one field that give a plan.
          examples:
          - []
          items:
            $ref: '#/components/schemas/Remedy'
      required:
      - conflict
      - goals
      - kpis
      - method
      - moves
      - remedies
      - seconds
      - stations
      - status
      - stop_reason
      additionalProperties: false
    Cell:
      type: object
      properties:
        id:
          description: Unique among the cells.
          examples:
          - pumps
          type:
          - string
          - integer
          maxLength: 200
          minLength: 1
        regular_hours:
          description: Regular hours in a period; or give `headcount` and hours a person. One number, or one a period.
          examples:
          - - 120
            - 96
          anyOf:
          - type: number
            minimum: 0
            maximum: 1000000000
          - type: array
            items:
              type: number
              minimum: 0
              maximum: 1000000000
          - type: 'null'
        overtime_hours:
          default: 0
          description: The most overtime in a period. One number, or one a period.
          examples:
          - 20
          anyOf:
          - type: number
            minimum: 0
            maximum: 1000000000
          - type: array
            items:
              type: number
              minimum: 0
              maximum: 1000000000
          - type: 'null'
        headcount:
          description: People in the cell, to be multiplied by the hours a person. One number, or one a period.
          examples:
          - 3
          anyOf:
          - type: number
            minimum: 0
            maximum: 1000000000
          - type: array
            items:
              type: number
              minimum: 0
              maximum: 1000000000
          - type: 'null'
        regular_hours_per_person:
          description: With `headcount`, in place of `regular_hours`. One number, or one a period.
          examples:
          - 37.5
          anyOf:
          - type: number
            minimum: 0
            maximum: 1000000000
          - type: array
            items:
              type: number
              minimum: 0
              maximum: 1000000000
          - type: 'null'
        overtime_hours_per_person:
          description: With `headcount`, in place of `overtime_hours`. One number, or one a period.
          examples:
          - 5
          anyOf:
          - type: number
            minimum: 0
            maximum: 1000000000
          - type: array
            items:
              type: number
              minimum: 0
              maximum: 1000000000
          - type: 'null'
      required:
      - id
      additionalProperties: false
    Part:
      type: object
      properties:
        id:
          description: Unique among the parts.
          examples:
          - P-100
          type:
          - string
          - integer
          maxLength: 200
          minLength: 1
        name:
          description: What the part is, for people.
          examples:
          - Coolant pump
          type:
          - string
          - 'null'
          maxLength: 1000
        hours:
          description: Hours to make a unit in its home cell.
          examples:
          - 1.5
          type: number
          minimum: 0
          maximum: 1000000
        home_cell:
          description: The cell that usually makes it.
          examples:
          - pumps
          type:
          - string
          - integer
          maxLength: 200
          minLength: 1
        demand:
          type: array
          description: Units due, one number a period.
          examples:
          - - 60
            - 90
          items:
            type: number
            minimum: 0
            maximum: 1000000000
        initial_stock:
          default: 0
          description: Units in stock before the first period.
          examples:
          - 10
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000
        cell_hours:
          type:
          - object
          - 'null'
          description: Hours for a unit in a cell, in place of `hours` × the factor.
          examples:
          - valves: 1.6
          additionalProperties:
            type: number
            minimum: 0
            maximum: 1000000
        allowed_cells:
          type:
          - array
          - 'null'
          description: 'The only cells that can make it. Default: all.'
          examples:
          - - pumps
            - valves
          minItems: 1
          items:
            type:
            - string
            - integer
            maxLength: 200
            minLength: 1
      required:
      - demand
      - home_cell
      - hours
      - id
      additionalProperties: false
    Costs:
      type: object
      properties:
        regular:
          default: 1
          description: Cost of a regular hour worked.
          examples:
          - 32
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000
        overtime:
          default: 1.5
          description: Cost of an overtime hour worked; no less than `regular`.
          examples:
          - 48
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000
        holding:
          default: 1
          description: Cost of keeping an hour of work in stock for a period.
          examples:
          - 0.8
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000
      additionalProperties: false
    Options:
      type: object
      properties:
        time_limit:
          default: 10
          description: Wall seconds from the job's start, for all goals together. The operator caps it, by default at an hour.
          examples:
          - 10
          type:
          - number
          - 'null'
          minimum: 1.0e-09
          maximum: 1000000000000
        method:
          default: auto
          enum:
          - auto
          - mip
          - null
          description: '`auto` and `mip` are the same search.'
          examples:
          - auto
          type:
          - string
          - 'null'
        seed:
          default: 0
          description: With one thread, the same seed gives the same run, unless `time_limit`, `stall_time` or a stop ends
            it.
          examples:
          - 0
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 4294967295
        iteration_limit:
          description: Stop after this many iterations of the search.
          examples:
          - 100000
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 1000000000000000
        threads:
          description: Cores for this job. The worker's setting is the default and the cap.
          examples:
          - 1
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 1000000000
        gap:
          default: 0
          description: 'Stop once every goal is within this fraction of its bound: value ≤ bound × (1 + gap). Write 2 % as
            0.02.'
          examples:
          - 0.02
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1
        stall_time:
          description: Stop after this many seconds with no better plan, once there is one.
          examples:
          - 2
          type:
          - number
          - 'null'
          minimum: 1.0e-09
          maximum: 1000000000000
      additionalProperties: false
    WorkloadRequest:
      type: object
      properties:
        name:
          description: A label for the job; the job list can be filtered by it.
          examples:
          - Line 4
          type:
          - string
          - 'null'
          maxLength: 1000
        metadata:
          description: Any object of your own; it is echoed on the job.
          examples:
          - order: A-1042
          type:
          - object
          - 'null'
          additionalProperties: true
        callback_url:
          pattern: ^https?://
          description: The ended job is posted here. The host must be on the operator's allow-list.
          examples:
          - https://mes.example.com/taktline
          type:
          - string
          - 'null'
          maxLength: 2000
        periods:
          type: array
          description: The periods' labels, in order.
          examples:
          - - W1
            - W2
          minItems: 1
          items:
            type:
            - string
            - integer
            maxLength: 200
            minLength: 1
        cells:
          type: array
          description: The assembly cells and their hours.
          examples:
          - - id: pumps
              regular_hours:
              - 120
              - 96
              overtime_hours: 20
            - id: valves
              regular_hours: 80
          minItems: 1
          items:
            $ref: '#/components/schemas/Cell'
        parts:
          type: array
          description: What is to be made.
          examples:
          - - id: P-100
              hours: 1.5
              home_cell: pumps
              demand:
              - 60
              - 90
          minItems: 1
          items:
            $ref: '#/components/schemas/Part'
        alternative_cell_factor:
          default: 1.2
          description: Away from its home cell a unit takes `hours` × this, unless `cell_hours` says.
          examples:
          - 1.2
          type:
          - number
          - 'null'
          minimum: 1.0e-09
          maximum: 1000
        costs:
          description: The rates of the `cost` goal, which also breaks ties.
          examples:
          - holding: 0.1
          anyOf:
          - $ref: '#/components/schemas/Costs'
          - type: 'null'
        whole_units:
          default: false
          description: Whether each quantity must be a whole number.
          examples:
          - false
          type:
          - boolean
          - 'null'
        allow_backlog:
          default: false
          description: Whether demand may be met late or stay open. `goals` must then include `backlog`.
          examples:
          - false
          type:
          - boolean
          - 'null'
        goals:
          type:
          - array
          - 'null'
          description: 'Minimised in this order, each optimum being held for the next. `demand_deviation`: Σ |stock|, in units,
            over parts and periods. `backlog`: Σ negative stock, as a positive number of units, over parts and periods. `idle_hours`:
            regular hours left unused. `overtime_hours`: overtime hours worked. `cost`: hours worked at their rates, plus
            the cost of holding stock. Default: `demand_deviation`, `overtime_hours`, `cost`, after `backlog` if that is allowed.'
          examples:
          - - demand_deviation
            - overtime_hours
            - cost
          minItems: 1
          items:
            enum:
            - demand_deviation
            - backlog
            - idle_hours
            - overtime_hours
            - cost
            type: string
        options:
          description: How to solve it.
          examples:
          - time_limit: 10
          anyOf:
          - $ref: '#/components/schemas/Options'
          - type: 'null'
      required:
      - cells
      - parts
      - periods
      additionalProperties: false
    WorkloadKpis:
      type: object
      properties:
        demand_deviation:
          description: 'Goal value: Σ |stock|, in units, over parts and periods.'
          examples:
          - 12
          type: number
        backlog:
          description: 'Goal value: Σ negative stock, as a positive number of units, over parts and periods.'
          examples:
          - 0
          type: number
        idle_hours:
          description: 'Goal value: regular hours left unused.'
          examples:
          - 154
          type: number
        overtime_hours:
          description: 'Goal value: overtime hours worked.'
          examples:
          - 9
          type: number
        cost:
          description: 'Goal value: hours worked at their rates, plus the cost of holding stock.'
          examples:
          - 253.5
          type: number
        regular_cost:
          description: The part of the cost that is regular hours worked.
          examples:
          - 222
          type: number
        overtime_cost:
          description: The part that is overtime.
          examples:
          - 13.5
          type: number
        holding_cost:
          description: The part that is stock.
          examples:
          - 18
          type: number
        hours_worked:
          description: Regular and overtime hours of all cells.
          examples:
          - 231
          type: number
        transferred_hours:
          description: Hours worked on parts away from their home cells.
          examples:
          - 36
          type: number
        cell_efficiency:
          type: object
          description: For each cell, the home-cell hours of its output / its hours worked; null if it works none.
          examples:
          - pumps: 1
            valves: 0.833333
          additionalProperties:
            type:
            - number
            - 'null'
      additionalProperties: false
    Production:
      type: object
      properties:
        part:
          type: string
          description: What is made.
          examples:
          - P-100
        cell:
          type: string
          description: Where.
          examples:
          - pumps
        period:
          type: string
          description: When.
          examples:
          - W2
        regular:
          description: Units made in regular time.
          examples:
          - 64
          type: number
        overtime:
          description: Units made in overtime.
          examples:
          - 6
          type: number
      required:
      - cell
      - overtime
      - part
      - period
      - regular
      additionalProperties: false
    CellLoad:
      type: object
      properties:
        cell:
          type: string
          description: The cell.
          examples:
          - pumps
        period:
          type: string
          description: The period.
          examples:
          - W2
        regular_capacity:
          description: Regular hours available.
          examples:
          - 96
          type: number
        overtime_capacity:
          description: Overtime hours available.
          examples:
          - 20
          type: number
        hours_before:
          description: The load if every part were made at home in its due period, initial stock apart.
          examples:
          - 135
          type: number
        hours_worked:
          description: 'The load in this plan: regular and overtime hours.'
          examples:
          - 105
          type: number
        regular_hours:
          description: Regular hours worked.
          examples:
          - 96
          type: number
        overtime_hours:
          description: Overtime hours worked.
          examples:
          - 9
          type: number
        idle_hours:
          description: Regular hours left unused.
          examples:
          - 0
          type: number
        utilisation:
          description: Hours worked / regular capacity, so overtime takes it above 1; null if there is no regular capacity.
          examples:
          - 1.09375
          type:
          - number
          - 'null'
      required:
      - cell
      - hours_before
      - hours_worked
      - idle_hours
      - overtime_capacity
      - overtime_hours
      - period
      - regular_capacity
      - regular_hours
      - utilisation
      additionalProperties: false
    Stock:
      type: object
      properties:
        part:
          type: string
          description: The part.
          examples:
          - P-100
        period:
          type: string
          description: The period.
          examples:
          - W1
        quantity:
          description: Units in stock at the period's end; backlog is negative.
          examples:
          - 12
          type: number
      required:
      - part
      - period
      - quantity
      additionalProperties: false
    Transfer:
      type: object
      properties:
        part:
          type: string
          description: A part made away from its home cell.
          examples:
          - P-100
        period:
          type: string
          description: When.
          examples:
          - W2
        from_cell:
          type: string
          description: Its home cell.
          examples:
          - pumps
        to_cell:
          type: string
          description: The cell that makes it.
          examples:
          - valves
        quantity:
          description: Units, in regular time and overtime.
          examples:
          - 20
          type: number
        hours:
          description: The hours that they take there.
          examples:
          - 36
          type: number
        extra_hours:
          description: How many more that is than at home.
          examples:
          - 6
          type: number
      required:
      - extra_hours
      - from_cell
      - hours
      - part
      - period
      - quantity
      - to_cell
      additionalProperties: false
    WorkloadResult:
      type: object
      properties:
        status:
          enum:
          - optimal
          - feasible
          - infeasible
          - unknown
          description: '`optimal`: every goal is proved. `feasible`: a valid plan. `infeasible`: proved to have no plan. `unknown`:
            no plan found and none ruled out.'
          examples:
          - optimal
          type: string
        stop_reason:
          enum:
          - proved
          - time_limit
          - stalled
          - iteration_limit
          - stopped
          - gap
          - stall_time
          - null
          description: 'Why the search ended; null while it runs. `stalled`: the method has nothing left to try. `stopped`:
            on request. `time_limit`, `iteration_limit`, `gap` and `stall_time`: by that option.'
          examples:
          - proved
          type:
          - string
          - 'null'
        method:
          enum:
          - auto
          - mip
          - tabu
          - genetic
          description: The method that ran.
          examples:
          - auto
          type: string
        seconds:
          description: Wall time of the search.
          examples:
          - 0.02
          type: number
        goals:
          type: array
          description: The goals in the order in which they were minimised; empty without a plan.
          examples:
          - - name: stations
              value: 5
              bound: 5
              optimal: true
          items:
            $ref: '#/components/schemas/GoalResult'
        conflict:
          type: array
          description: If infeasible, a few rules that cannot hold together.
          examples:
          - []
          items:
            $ref: '#/components/schemas/Conflict'
        kpis:
          description: The plan's figures.
          examples:
          - demand_deviation: 12
            cost: 253.5
          $ref: '#/components/schemas/WorkloadKpis'
        production:
          type: array
          description: The plan; no row is all zeros. Empty without a plan.
          examples:
          - []
          items:
            $ref: '#/components/schemas/Production'
        cells:
          type: array
          description: The load of each cell in each period, before and after.
          examples:
          - []
          items:
            $ref: '#/components/schemas/CellLoad'
        stock:
          type: array
          description: The stock of each part after each period.
          examples:
          - []
          items:
            $ref: '#/components/schemas/Stock'
        transfers:
          type: array
          description: The work that goes to other cells.
          examples:
          - []
          items:
            $ref: '#/components/schemas/Transfer'
      required:
      - cells
      - conflict
      - goals
      - kpis
      - method
      - production
      - seconds
      - status
      - stock
      - stop_reason
      - transfers
      additionalProperties: false
    SweepRequest:
      type: object
      properties:
        name:
          description: A label for the job; the job list can be filtered by it.
          examples:
          - Line 4
          type:
          - string
          - 'null'
          maxLength: 1000
        metadata:
          description: Any object of your own; it is echoed on the job.
          examples:
          - order: A-1042
          type:
          - object
          - 'null'
          additionalProperties: true
        callback_url:
          pattern: ^https?://
          description: The ended job is posted here. The host must be on the operator's allow-list.
          examples:
          - https://mes.example.com/taktline
          type:
          - string
          - 'null'
          maxLength: 2000
        tasks:
          type: array
          description: The work on one unit. The operator caps their number, by default at 10,000.
          examples:
          - - id: frame
              time: 32
            - id: fit-motor
              time: 24.5
              predecessors:
              - frame
          minItems: 1
          items:
            $ref: '#/components/schemas/Task'
        time_unit:
          description: A label for the unit that all times share.
          examples:
          - s
          type:
          - string
          - 'null'
          maxLength: 50
        stations:
          description: 'Only with `min_operators`: exactly this many stations at every count.'
          examples:
          - 4
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
        min_stations:
          description: 'The first count. With `min_operators`: the fewest stations at every count.'
          examples:
          - 2
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
        max_stations:
          description: 'The last count. With `min_operators`: the most stations at every count.'
          examples:
          - 4
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
        max_operators:
          description: 'The last count. Without `min_operators`: the most workplaces with tasks at every count of stations.'
          examples:
          - 12
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
        max_station_copies:
          default: 1
          description: A station with k copies is k like workplaces, each on every k-th unit. Not with `max_parallel_tasks`.
          examples:
          - 3
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 12
        layout:
          default: straight
          enum:
          - straight
          - u
          - two_sided
          - null
          description: On a U line a unit passes the fronts of stations 1…m, then the backs of m…1. On a two-sided line each
            station has a left workplace (operator 1) and a right one (2), which work on the same unit.
          examples:
          - straight
          type:
          - string
          - 'null'
        workers:
          type:
          - array
          - 'null'
          description: Each station gets one of them for each copy, all of one kind. Capped by default at 500 kinds.
          examples:
          - - id: w1
              time_factor: 1.1
            - id: w2
              cannot_do:
              - frame
          items:
            $ref: '#/components/schemas/Worker'
        max_station_energy:
          description: 'Limit on each station''s energy in a cycle: Σ time × `energy_rate`.'
          examples:
          - 18
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000000
        apart:
          type:
          - array
          - 'null'
          description: No two tasks of a list share a station.
          examples:
          - - - frame
              - fit-motor
          items:
            type: array
            minItems: 2
            items:
              type:
              - string
              - integer
              maxLength: 200
              minLength: 1
        together:
          type:
          - array
          - 'null'
          description: All tasks of a list have the same stations.
          examples:
          - - - frame
              - fit-motor
          items:
            type: array
            minItems: 2
            items:
              type:
              - string
              - integer
              maxLength: 200
              minLength: 1
        max_parallel_tasks:
          default: 0
          description: Up to this many tasks may be at two stations, each on every other unit.
          examples:
          - 1
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 1000000000
        models:
          type:
          - array
          - 'null'
          description: The product mix. A task's time becomes the demand-weighted mean of its `model_times`. Not with workers'
            `task_times`.
          examples:
          - - id: basic
              demand: 280
            - id: deluxe
              demand: 120
          items:
            $ref: '#/components/schemas/Model'
        max_model_load:
          description: Limit on any one model's load at any station.
          examples:
          - 70
          type:
          - number
          - 'null'
          minimum: 1.0e-09
          maximum: 1000000000000
        max_moves:
          description: At most this many tasks leave their `current_station`.
          examples:
          - 3
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 1000000000
        equipment:
          type:
          - array
          - 'null'
          description: A workplace holds one unit of each kind that its tasks need. Capped by default at 200 kinds.
          examples:
          - - id: press
              cost: 4
              max_units: 2
          items:
            $ref: '#/components/schemas/Equipment'
        max_equipment_kinds:
          description: The most kinds of equipment at one workplace.
          examples:
          - 2
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
        operator_cost:
          default: 0
          description: The cost of each workplace with tasks, unless its worker has a `cost`.
          examples:
          - 30
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000000
        station_cost:
          default: 0
          description: The cost of each station with tasks, whatever its copies.
          examples:
          - 5
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000000
        setup_times:
          type:
          - object
          - 'null'
          description: '`{from group: {to group: time}}`, paid between two tasks in a row at one workplace. A missing pair
            is 0. With `return_times` it may name 1,000 groups. Not on a U line, or with `max_parallel_tasks`.'
          examples:
          - front:
              rear: 4
            rear:
              front: 4
          maxProperties: 1000
          additionalProperties:
            type: object
            maxProperties: 1000
            additionalProperties:
              type: number
              minimum: 0
              maximum: 1000000000000
        return_times:
          type:
          - object
          - 'null'
          description: 'The same, from a workplace''s last task to its first, for the next unit. Default: `setup_times`.'
          examples:
          - rear:
              front: 6
          maxProperties: 1000
          additionalProperties:
            type: object
            maxProperties: 1000
            additionalProperties:
              type: number
              minimum: 0
              maximum: 1000000000000
        max_station_operators:
          default: 1
          description: On a straight line, up to this many operators work on the unit at one station. Like a two-sided line,
            not with `workers`, `max_parallel_tasks`, `max_station_copies`, setups or `min_on_time`.
          examples:
          - 2
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 12
        options:
          description: How to solve it.
          examples:
          - time_limit: 10
          anyOf:
          - $ref: '#/components/schemas/LineOptions'
          - type: 'null'
        min_operators:
          description: The first count of a sweep over operators.
          examples:
          - 8
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
      required:
      - tasks
      additionalProperties: false
    SweepPoint:
      type: object
      properties:
        count:
          type: integer
          description: The line has exactly this many stations, or at most this many operators.
          examples:
          - 2
        status:
          enum:
          - optimal
          - feasible
          - infeasible
          - unknown
          description: As for a line whose one goal is `cycle_time`.
          examples:
          - optimal
          type: string
        cycle_time:
          description: The plan's largest load; null without a plan.
          examples:
          - 56.5
          type:
          - number
          - 'null'
        bound:
          description: No plan for this count has a lower cycle time; null without a plan.
          examples:
          - 56.5
          type:
          - number
          - 'null'
        efficiency:
          description: Total work / (the plan's workplaces × cycle time); null without a plan.
          examples:
          - 0.9
          type:
          - number
          - 'null'
        kpis:
          description: The plan's figures.
          examples:
          - stations: 2
            cycle_time: 56.5
            efficiency: 0.9
          $ref: '#/components/schemas/LineKpis'
        stations:
          type: array
          description: The plan, a station an entry; empty without a plan.
          examples:
          - []
          items:
            $ref: '#/components/schemas/Station'
        conflict:
          type: array
          description: If infeasible, rules that cannot hold together at this count.
          examples:
          - []
          items:
            $ref: '#/components/schemas/Conflict'
      required:
      - bound
      - conflict
      - count
      - cycle_time
      - efficiency
      - kpis
      - stations
      - status
      additionalProperties: false
    SweepResult:
      type: object
      properties:
        status:
          enum:
          - optimal
          - feasible
          - infeasible
          - unknown
          description: '`optimal`: every point is proved, and some have a plan. `feasible`: some have a plan. `infeasible`:
            it is proved that none has. `unknown`: no plan was found.'
          examples:
          - optimal
          type: string
        stop_reason:
          enum:
          - proved
          - time_limit
          - stalled
          - iteration_limit
          - stopped
          - gap
          - stall_time
          - null
          description: 'Why the search ended; null while it runs. `stalled`: the method has nothing left to try. `stopped`:
            on request. `time_limit`, `iteration_limit`, `gap` and `stall_time`: by that option.'
          examples:
          - proved
          type:
          - string
          - 'null'
        method:
          enum:
          - auto
          - mip
          - tabu
          - genetic
          description: The method that ran.
          examples:
          - auto
          type: string
        seconds:
          description: Wall time of the search.
          examples:
          - 0.02
          type: number
        counted:
          enum:
          - stations
          - operators
          description: What the points count.
          examples:
          - stations
          type: string
        points:
          type: array
          description: One for each count, in rising order, even while the job runs.
          examples:
          - []
          items:
            $ref: '#/components/schemas/SweepPoint'
      required:
      - counted
      - method
      - points
      - seconds
      - status
      - stop_reason
      additionalProperties: false
    JobError:
      type: object
      properties:
        code:
          enum:
          - crashed
          - out_of_memory
          - overran
          - internal
          description: '`crashed`: its process died three times. `out_of_memory`: it passed the memory cap. `overran`: the
            solver was killed past its time limit, with no plan. `internal`: a fault of Taktline''s.'
          examples:
          - out_of_memory
          type: string
        message:
          type: string
          description: The reason in plain words.
          examples:
          - The job needed more memory than it may use here (4,096 MB).
      required:
      - code
      - message
      additionalProperties: false
    Callback:
      type: object
      properties:
        url:
          type: string
          description: Where the ended job is posted.
          examples:
          - https://mes.example.com/taktline
        status:
          enum:
          - waiting
          - pending
          - delivered
          - failed
          description: '`waiting` until the job ends, then `pending` until it is `delivered` or the last retry has `failed`.'
          examples:
          - delivered
          type: string
        attempts:
          type: integer
          description: Attempts made so far.
          examples:
          - 1
        error:
          type:
          - string
          - 'null'
          description: What went wrong in the last attempt.
          examples:
          - The receiver answered 502.
        next_attempt_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When the next attempt is due.
          examples:
          - '2026-03-02T06:00:00.000Z'
      required:
      - attempts
      - error
      - next_attempt_at
      - status
      - url
      additionalProperties: false
    Job:
      type: object
      properties:
        id:
          type: string
          description: The job's id.
          examples:
          - 5f0c9d3e7b1a4c68a2e4d6f8b0c1e3a5
        kind:
          enum:
          - line_balance
          - workload_plan
          - line_sweep
          description: The kind of problem.
          examples:
          - line_balance
          type: string
        status:
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          description: The last three are final. A problem that has no plan still `succeeded`.
          examples:
          - succeeded
          type: string
        compiling:
          description: Whether it is `running` but waits for solvers to be compiled.
          examples:
          - false
          type: boolean
        name:
          type:
          - string
          - 'null'
          description: The request's `name`.
          examples:
          - Line 4
        metadata:
          description: The request's `metadata`.
          examples:
          - order: A-1042
          type:
          - object
          - 'null'
          additionalProperties: true
        warnings:
          type: array
          description: What was assumed or left out in reading a posted file.
          examples:
          - []
          items:
            type: string
        created_at:
          type: string
          format: date-time
          description: When it was accepted.
          examples:
          - '2026-03-02T06:00:00.000Z'
        started_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When a worker first took it.
          examples:
          - '2026-03-02T06:00:00.000Z'
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When it ended.
          examples:
          - '2026-03-02T06:00:00.000Z'
        attempts:
          type: integer
          description: Times that a worker has taken it; more than 1 after a crash or a restart.
          examples:
          - 1
        error:
          description: Why it failed.
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
        callback:
          description: The delivery to the request's `callback_url`.
          anyOf:
          - $ref: '#/components/schemas/Callback'
          - type: 'null'
        result:
          oneOf:
          - $ref: '#/components/schemas/LineResult'
          - $ref: '#/components/schemas/WorkloadResult'
          - $ref: '#/components/schemas/SweepResult'
          - type: 'null'
          description: The answer; while the job runs, the best plan so far.
      required:
      - attempts
      - callback
      - created_at
      - error
      - finished_at
      - id
      - kind
      - metadata
      - name
      - result
      - started_at
      - status
      - warnings
      additionalProperties: false
    PlannedWorkplace:
      type: object
      properties:
        operator:
          description: Taken so that a result's `stations` can be posted as it is; the figure is worked out afresh.
          examples:
          - 1
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 1000000000
        load:
          description: Taken so that a result's `stations` can be posted as it is; the figure is worked out afresh.
          examples:
          - 56.5
          type:
          - number
          - 'null'
        equipment:
          type:
          - array
          - 'null'
          description: Taken so that a result's `stations` can be posted as it is; the figure is worked out afresh.
          examples:
          - - press
          items:
            type:
            - string
            - integer
            maxLength: 200
            minLength: 1
        energy:
          description: Taken so that a result's `stations` can be posted as it is; the figure is worked out afresh.
          examples:
          - 7.35
          type:
          - number
          - 'null'
        model_loads:
          type:
          - object
          - 'null'
          description: Taken so that a result's `stations` can be posted as it is; the figure is worked out afresh.
          examples:
          - basic: 54
          additionalProperties:
            type: number
      additionalProperties: false
    PlannedStation:
      type: object
      properties:
        number:
          description: If given, it must be the entry's place in the plan, counting from 1.
          examples:
          - 1
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
        worker:
          description: Who staffs it.
          examples:
          - w1
          type:
          - string
          - integer
          - 'null'
          maxLength: 200
          minLength: 1
        copies:
          default: 1
          description: How many like workplaces it has.
          examples:
          - 2
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 12
        tasks:
          type: array
          description: Task ids, or objects that say more. With setups, in the order of work.
          examples:
          - - frame
            - fit-motor
          items:
            anyOf:
            - type:
              - string
              - integer
              maxLength: 200
              minLength: 1
            - type: object
              properties:
                id:
                  description: The task.
                  examples:
                  - frame
                  type:
                  - string
                  - integer
                  maxLength: 200
                  minLength: 1
                side:
                  enum:
                  - front
                  - back
                  - left
                  - right
                  - null
                  description: On a U line or a two-sided one; worked out if it is left out.
                  examples:
                  - front
                  type:
                  - string
                  - 'null'
                operator:
                  description: 'With several operators on one unit. Default: whoever can start it first.'
                  examples:
                  - 1
                  type:
                  - integer
                  - 'null'
                  minimum: 1
                  maximum: 12
                start:
                  description: 'With several operators on one unit. Default: the earliest that the listed order allows.'
                  examples:
                  - 0
                  type:
                  - number
                  - 'null'
                  minimum: 0
                  maximum: 10000000000000000
                setup:
                  description: Taken so that a result's `stations` can be posted as it is; the figure is worked out afresh.
                  examples:
                  - 4
                  type:
                  - number
                  - 'null'
                time:
                  description: Taken so that a result's `stations` can be posted as it is; the figure is worked out afresh.
                  examples:
                  - 32
                  type:
                  - number
                  - 'null'
                share:
                  description: Taken so that a result's `stations` can be posted as it is; the figure is worked out afresh.
                  examples:
                  - 1
                  type:
                  - number
                  - 'null'
                  minimum: 0
                  maximum: 1
              required:
              - id
              additionalProperties: false
        load:
          description: Taken so that a result's `stations` can be posted as it is; the figure is worked out afresh.
          examples:
          - 56.5
          type:
          - number
          - 'null'
        idle:
          description: Taken so that a result's `stations` can be posted as it is; the figure is worked out afresh.
          examples:
          - 3.5
          type:
          - number
          - 'null'
        energy:
          description: Taken so that a result's `stations` can be posted as it is; the figure is worked out afresh.
          examples:
          - 7.35
          type:
          - number
          - 'null'
        model_loads:
          type:
          - object
          - 'null'
          description: Taken so that a result's `stations` can be posted as it is; the figure is worked out afresh.
          examples:
          - basic: 54
          additionalProperties:
            type: number
        workplaces:
          type:
          - array
          - 'null'
          description: Taken so that a result's `stations` can be posted as it is; the figure is worked out afresh.
          examples:
          - - operator: 1
          maxItems: 12
          items:
            $ref: '#/components/schemas/PlannedWorkplace'
        spread:
          description: Taken so that a result's `stations` can be posted as it is; the figure is worked out afresh.
          examples:
          - 2.1
          type:
          - number
          - 'null'
        on_time:
          description: Taken so that a result's `stations` can be posted as it is; the figure is worked out afresh.
          examples:
          - 0.952
          type:
          - number
          - 'null'
      required:
      - tasks
      additionalProperties: false
    EvaluationRequest:
      type: object
      properties:
        name:
          description: A label for the job; the job list can be filtered by it.
          examples:
          - Line 4
          type:
          - string
          - 'null'
          maxLength: 1000
        metadata:
          description: Any object of your own; it is echoed on the job.
          examples:
          - order: A-1042
          type:
          - object
          - 'null'
          additionalProperties: true
        tasks:
          type: array
          description: The work on one unit. The operator caps their number, by default at 10,000.
          examples:
          - - id: frame
              time: 32
            - id: fit-motor
              time: 24.5
              predecessors:
              - frame
          minItems: 1
          items:
            $ref: '#/components/schemas/Task'
        time_unit:
          description: A label for the unit that all times share.
          examples:
          - s
          type:
          - string
          - 'null'
          maxLength: 50
        takt_time:
          description: No station's load may exceed it.
          examples:
          - 60
          type:
          - number
          - 'null'
          minimum: 1.0e-09
          maximum: 1000000000000
        takt_from:
          description: In place of `takt_time`, which is then exactly `available_time` × `efficiency` / `demand`.
          examples:
          - available_time: 27000
            demand: 400
            efficiency: 0.9
          anyOf:
          - $ref: '#/components/schemas/TaktFrom'
          - type: 'null'
        stations:
          description: Exactly this many stations; one may stay empty.
          examples:
          - 2
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
        min_stations:
          default: 1
          description: 'In place of `stations`: at least this many.'
          examples:
          - 1
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
        max_stations:
          description: 'In place of `stations`: at most this many.'
          examples:
          - 4
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
        max_operators:
          description: The most workplaces with tasks.
          examples:
          - 12
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
        max_station_copies:
          default: 1
          description: A station with k copies is k like workplaces, each on every k-th unit. Not with `max_parallel_tasks`.
          examples:
          - 3
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 12
        layout:
          default: straight
          enum:
          - straight
          - u
          - two_sided
          - null
          description: On a U line a unit passes the fronts of stations 1…m, then the backs of m…1. On a two-sided line each
            station has a left workplace (operator 1) and a right one (2), which work on the same unit.
          examples:
          - straight
          type:
          - string
          - 'null'
        workers:
          type:
          - array
          - 'null'
          description: Each station gets one of them for each copy, all of one kind. Capped by default at 500 kinds.
          examples:
          - - id: w1
              time_factor: 1.1
            - id: w2
              cannot_do:
              - frame
          items:
            $ref: '#/components/schemas/Worker'
        max_station_energy:
          description: 'Limit on each station''s energy in a cycle: Σ time × `energy_rate`.'
          examples:
          - 18
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000000
        apart:
          type:
          - array
          - 'null'
          description: No two tasks of a list share a station.
          examples:
          - - - frame
              - fit-motor
          items:
            type: array
            minItems: 2
            items:
              type:
              - string
              - integer
              maxLength: 200
              minLength: 1
        together:
          type:
          - array
          - 'null'
          description: All tasks of a list have the same stations.
          examples:
          - - - frame
              - fit-motor
          items:
            type: array
            minItems: 2
            items:
              type:
              - string
              - integer
              maxLength: 200
              minLength: 1
        max_parallel_tasks:
          default: 0
          description: Up to this many tasks may be at two stations, each on every other unit.
          examples:
          - 1
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 1000000000
        models:
          type:
          - array
          - 'null'
          description: The product mix. A task's time becomes the demand-weighted mean of its `model_times`. Not with workers'
            `task_times`.
          examples:
          - - id: basic
              demand: 280
            - id: deluxe
              demand: 120
          items:
            $ref: '#/components/schemas/Model'
        max_model_load:
          description: Limit on any one model's load at any station.
          examples:
          - 70
          type:
          - number
          - 'null'
          minimum: 1.0e-09
          maximum: 1000000000000
        max_moves:
          description: At most this many tasks leave their `current_station`.
          examples:
          - 3
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 1000000000
        equipment:
          type:
          - array
          - 'null'
          description: A workplace holds one unit of each kind that its tasks need. Capped by default at 200 kinds.
          examples:
          - - id: press
              cost: 4
              max_units: 2
          items:
            $ref: '#/components/schemas/Equipment'
        max_equipment_kinds:
          description: The most kinds of equipment at one workplace.
          examples:
          - 2
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000
        operator_cost:
          default: 0
          description: The cost of each workplace with tasks, unless its worker has a `cost`.
          examples:
          - 30
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000000
        station_cost:
          default: 0
          description: The cost of each station with tasks, whatever its copies.
          examples:
          - 5
          type:
          - number
          - 'null'
          minimum: 0
          maximum: 1000000000000
        min_on_time:
          description: Each workplace's least chance of ending within takt, given the tasks' `time_sd`.
          examples:
          - 0.95
          type:
          - number
          - 'null'
          minimum: 0.5
          exclusiveMaximum: 1
        setup_times:
          type:
          - object
          - 'null'
          description: '`{from group: {to group: time}}`, paid between two tasks in a row at one workplace. A missing pair
            is 0. With `return_times` it may name 1,000 groups. Not on a U line, or with `max_parallel_tasks`.'
          examples:
          - front:
              rear: 4
            rear:
              front: 4
          maxProperties: 1000
          additionalProperties:
            type: object
            maxProperties: 1000
            additionalProperties:
              type: number
              minimum: 0
              maximum: 1000000000000
        return_times:
          type:
          - object
          - 'null'
          description: 'The same, from a workplace''s last task to its first, for the next unit. Default: `setup_times`.'
          examples:
          - rear:
              front: 6
          maxProperties: 1000
          additionalProperties:
            type: object
            maxProperties: 1000
            additionalProperties:
              type: number
              minimum: 0
              maximum: 1000000000000
        max_station_operators:
          default: 1
          description: On a straight line, up to this many operators work on the unit at one station. Like a two-sided line,
            not with `workers`, `max_parallel_tasks`, `max_station_copies`, setups or `min_on_time`.
          examples:
          - 2
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 12
        goals:
          type:
          - array
          - 'null'
          description: 'Minimised in this order. `stations`: the number of stations. `cycle_time`: the largest load of a station.
            `line_time`: workplaces × cycle time; the least is the highest efficiency. `deviation`: Σ |load − mean load|.
            `squared_idle`: Σ (cycle time − load)² / workplaces. `peak_energy`: the largest energy of a workplace. `moves`:
            the number of tasks that leave their current station. `operators`: the number of workplaces with tasks. `extra_copies`:
            Σ (copies − 1) over the stations. `cost`: the cost of the stations with tasks, and of their operators and equipment.
            By default `deviation` comes last, after `stations` if only the takt is given, `cycle_time` if only `stations`
            is, or `line_time` if only a range is. With a takt and copies the default is `operators`, `extra_copies`, `deviation`;
            with a takt and several operators on one unit, `operators`, `stations`; with no takt, and copies, several operators
            or `max_operators`, `cycle_time`, `operators`.'
          examples:
          - - stations
            - deviation
          minItems: 1
          items:
            enum:
            - stations
            - cycle_time
            - line_time
            - deviation
            - squared_idle
            - peak_energy
            - moves
            - operators
            - extra_copies
            - cost
            type: string
        goal_weights:
          description: 'In place of `goals`: the weighted sum is minimised as one goal, named `weighted`.'
          examples:
          - cycle_time: 1
            squared_idle: 0.1
          anyOf:
          - $ref: '#/components/schemas/GoalWeights'
          - type: 'null'
        options:
          description: Checked, so that a job's request can be posted; nothing is solved.
          examples:
          - {}
          anyOf:
          - $ref: '#/components/schemas/LineOptions'
          - type: 'null'
        plan:
          type: array
          description: A station an entry, in order. A task at two stations is doubled. A result's `stations` fits as it is.
          examples:
          - - worker: w1
              tasks:
              - frame
              - fit-motor
          minItems: 1
          items:
            $ref: '#/components/schemas/PlannedStation'
      required:
      - plan
      - tasks
      additionalProperties: false
    Violation:
      type: object
      properties:
        rule:
          type: string
          description: The name of the request field that is broken.
          examples:
          - takt_time
        station:
          type:
          - integer
          - 'null'
          description: Where; null if at no one station.
          examples:
          - 1
        ids:
          type: array
          description: The ids concerned.
          examples:
          - - frame
            - fit-motor
          items:
            type: string
        message:
          type: string
          description: The violation in a planner's words.
          examples:
          - Station 1 has a load of 63 s; takt is 60 s.
      required:
      - ids
      - message
      - rule
      - station
      additionalProperties: false
    Evaluation:
      type: object
      properties:
        kpis:
          description: The plan's figures.
          examples:
          - stations: 2
            cycle_time: 56.5
            efficiency: 0.9
          $ref: '#/components/schemas/LineKpis'
        stations:
          type: array
          description: The plan, a station an entry; empty without a plan.
          examples:
          - []
          items:
            $ref: '#/components/schemas/Station'
        moves:
          type: array
          description: The tasks that leave their `current_station`.
          examples:
          - - id: fit-motor
              from_station: 2
              to_stations:
              - 1
          items:
            $ref: '#/components/schemas/Move'
        work_by_category:
          type: object
          description: The work on one unit, by the tasks' `category`.
          examples:
          - value added: 84
          additionalProperties:
            type: number
        feasible:
          description: Whether the plan keeps every rule.
          examples:
          - true
          type: boolean
        violations:
          type: array
          description: Every rule that the plan breaks.
          examples:
          - []
          items:
            $ref: '#/components/schemas/Violation'
        chart:
          type: string
          description: 'Only with `chart_width`: an HTML page with the plan''s figures and its station loads.'
          examples:
          - <!doctype…
      required:
      - feasible
      - kpis
      - moves
      - stations
      - violations
      additionalProperties: false
    Import:
      type: object
      properties:
        problem:
          description: The problem, to post once anything that the file lacks, such as a takt time, is added.
          examples:
          - tasks:
            - id: frame
              time: 32
          type: object
          additionalProperties: true
        warnings:
          type: array
          description: What was assumed or left out.
          examples:
          - - The column "Remarks" was not read.
          items:
            type: string
      required:
      - problem
      - warnings
      additionalProperties: false
    PreviewColumn:
      type: object
      properties:
        label:
          type: string
          description: Its letter; with `tasks_across`, the number of the file's row.
          examples:
          - C
        name:
          type: string
          description: 'The value by which a parameter names it: its label, unless another column is headed so.'
          examples:
          - C
        read_as:
          type:
          - string
          - 'null'
          description: The parameter that stands for its use. Null if none does, or the reader did not get that far.
          examples:
          - time_column
        guessed:
          description: Whether that use was worked out, with no parameter or usual header to settle it.
          examples:
          - false
          type: boolean
      required:
      - guessed
      - label
      - name
      - read_as
      additionalProperties: false
    PreviewRow:
      type: object
      properties:
        number:
          type: integer
          description: As `header_row` counts it, from 1.
          examples:
          - 2
        cells:
          type: array
          description: One for each column, as text of up to 100 characters.
          examples:
          - - '1'
            - Frame
            - '32'
          items:
            type: string
      required:
      - cells
      - number
      additionalProperties: false
    PreviewSheet:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          description: Null for a text table.
          examples:
          - Tasks
        has_tasks:
          description: Whether it is read as the task table.
          examples:
          - true
          type: boolean
        tasks_across:
          description: 'If true it is shown turned: each of `rows` is a column of the file.'
          examples:
          - false
          type: boolean
        header_row:
          type:
          - integer
          - 'null'
          description: The row of the task table's headers, if it has one.
          examples:
          - 1
        columns:
          type: array
          description: The first 100 that hold something.
          items:
            $ref: '#/components/schemas/PreviewColumn'
        rows:
          type: array
          description: The first 20 that hold something; more under a late header.
          items:
            $ref: '#/components/schemas/PreviewRow'
      required:
      - columns
      - has_tasks
      - header_row
      - name
      - rows
      - tasks_across
      additionalProperties: false
    Preview:
      type: object
      properties:
        sheets:
          type: array
          description: The first 50 that hold something, and the task table's. None for JSON or a research format.
          items:
            $ref: '#/components/schemas/PreviewSheet'
        errors:
          type: array
          description: What kept the tables from being read. The problem itself is not checked.
          items:
            $ref: '#/components/schemas/Fault'
      required:
      - errors
      - sheets
      additionalProperties: false
    JobSummary:
      type: object
      properties:
        id:
          type: string
          description: The job's id.
          examples:
          - 5f0c9d3e7b1a4c68a2e4d6f8b0c1e3a5
        kind:
          enum:
          - line_balance
          - workload_plan
          - line_sweep
          description: The kind of problem.
          examples:
          - line_balance
          type: string
        status:
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          description: The last three are final. A problem that has no plan still `succeeded`.
          examples:
          - succeeded
          type: string
        compiling:
          description: Whether it is `running` but waits for solvers to be compiled.
          examples:
          - false
          type: boolean
        name:
          type:
          - string
          - 'null'
          description: The request's `name`.
          examples:
          - Line 4
        metadata:
          description: The request's `metadata`.
          examples:
          - order: A-1042
          type:
          - object
          - 'null'
          additionalProperties: true
        warnings:
          type: array
          description: What was assumed or left out in reading a posted file.
          examples:
          - []
          items:
            type: string
        created_at:
          type: string
          format: date-time
          description: When it was accepted.
          examples:
          - '2026-03-02T06:00:00.000Z'
        started_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When a worker first took it.
          examples:
          - '2026-03-02T06:00:00.000Z'
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When it ended.
          examples:
          - '2026-03-02T06:00:00.000Z'
        attempts:
          type: integer
          description: Times that a worker has taken it; more than 1 after a crash or a restart.
          examples:
          - 1
        error:
          description: Why it failed.
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
        callback:
          description: The delivery to the request's `callback_url`.
          anyOf:
          - $ref: '#/components/schemas/Callback'
          - type: 'null'
      required:
      - attempts
      - callback
      - created_at
      - error
      - finished_at
      - id
      - kind
      - metadata
      - name
      - started_at
      - status
      - warnings
      additionalProperties: false
    JobList:
      type: object
      properties:
        jobs:
          type: array
          description: Newest first, without results.
          items:
            $ref: '#/components/schemas/JobSummary'
        next:
          type:
          - string
          - 'null'
          description: The `cursor` of the next page; null on the last.
          examples:
          - '41'
      required:
      - jobs
      - next
      additionalProperties: false
    Health:
      type: object
      properties:
        status:
          enum:
          - ok
          description: Always `ok`.
          examples:
          - ok
          type: string
      required:
      - status
      additionalProperties: false
  responses:
    Unreadable:
      description: The body is in no format that Taktline reads.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
    Unauthorized:
      description: The API key is missing or unknown.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
    Forbidden:
      description: The service has no keys, and the request comes from a foreign web page or host name.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
    NoSuchJob:
      description: The job does not exist, or is another caller's.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
    Conflict:
      description: The Idempotency-Key was used for another request, or the job has no result to write out.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
    TooLarge:
      description: The request is past one of the operator's size limits.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
    AddressTooLong:
      description: The path and query are longer than 8 kB.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
    Invalid:
      description: The request is malformed; `errors` lists every fault.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
    QueueFull:
      description: The caller has as many queued jobs as it may.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
      headers:
        Retry-After:
          description: Seconds to let pass.
          schema:
            type: integer
    Unavailable:
      description: The job store is down, full or failing over, or, for readiness, no worker is up.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
      headers:
        Retry-After:
          description: Seconds to let pass.
          schema:
            type: integer
  securitySchemes:
    key:
      type: http
      scheme: bearer
