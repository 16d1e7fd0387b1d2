openapi: 3.1.0
info:
  title: aptscope native API
  version: "1"
  license: {name: MIT, identifier: MIT}
  description: |
    Control of the Automatic Photometric Telescope, and its results.

    A name ends in its unit. Right ascension and declination are J2000 unless the name says
    otherwise; azimuth runs from north through east; times are UTC in ISO 8601, on the
    observatory's clock, which in a simulation is simulated.

    Every property listed for a reply is always there, and is null where it is unknown. Later
    versions may add routes, properties, events and enum values. A request with a field that is not
    listed is refused.

    The header `Aptscope-Client: NAME` names the caller in the log, and identifies its lock and its
    jogs. Without it the name is the caller's address.
servers:
  - url: /api/v1
security: [{}, {token: []}]
paths:
  # The observatory
  /status:
    get:
      summary: The whole observatory at this moment.
      responses:
        "200": {description: The status., content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /access:
    get:
      summary: How the server sees this caller. A wrong token is refused here as everywhere.
      responses:
        "200":
          description: The caller.
          content:
            application/json:
              schema:
                type: object
                properties:
                  you: {type: string, description: As locked_by and the log would show it.}
                  may_change: {type: boolean, description: False if a token is needed and none was sent.}
        default: {$ref: "#/components/responses/Problem"}
  /events:
    get:
      summary: A stream of server-sent events, which also lists the caller among the clients.
      description: |
        Each event has a name and one line of JSON. `status` comes first, then up to four times a
        second, and at least once; `handbox` comes at first, and when it changes.
        `closing` and `kicked` end the stream, whatever `types` says.
        Numbered events carry an `id` that rises until the server restarts. To join late, open the
        stream, get `/run/history`, and drop the events whose `id` is not above its `last_id`.
      parameters:
        - {name: types, in: query, schema: {type: string}, description: "Event names, separated by commas; all by default."}
        - {name: log_lines, in: query, schema: {type: integer, minimum: 0, maximum: 500, default: 0}, description: Past lines of the log to begin with.}
        - {name: client, in: query, schema: {type: string}, description: In place of the Aptscope-Client header.}
      x-events:
        status: {$ref: "#/components/schemas/Status"}
        handbox: {$ref: "#/components/schemas/Display"}
        log: {$ref: "#/components/schemas/LogLine"}
        acquiring: {$ref: "#/components/schemas/Acquiring"}
        probe: {$ref: "#/components/schemas/Probe"}
        centred: {$ref: "#/components/schemas/Centred"}
        stored: {$ref: "#/components/schemas/Stored"}
        point: {$ref: "#/components/schemas/Point"}
        run_ended:
          type: object
          properties:
            id: {type: integer}
            time: {$ref: "#/components/schemas/Time"}
            reason: {type: string}
            programmes: {$ref: "#/components/schemas/Texts", description: Those of which anything was read.}
        plateau_step: {$ref: "#/components/schemas/PlateauStep"}
        closing: {type: object, properties: {id: {type: integer}, time: {$ref: "#/components/schemas/Time"}}}
        kicked: {type: object, properties: {time: {$ref: "#/components/schemas/Time"}}}
      responses:
        "200": {description: The events of x-events., content: {text/event-stream: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /log:
    get:
      summary: The latest lines of the log, oldest first.
      parameters:
        - {name: lines, in: query, schema: {type: integer, minimum: 0, maximum: 500, default: 100}}
      responses:
        "200":
          description: The lines.
          content:
            application/json:
              schema: {type: object, properties: {lines: {type: array, items: {$ref: "#/components/schemas/LogLine"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /endpoints:
    get:
      summary: Every way in, with the epoch of its coordinates.
      responses:
        "200":
          description: The endpoints.
          content:
            application/json:
              schema:
                type: object
                properties:
                  endpoints:
                    type: array
                    items:
                      type: object
                      properties:
                        name: {type: string}
                        address: {type: string}
                        port: {type: [integer, "null"]}
                        epoch: {enum: [j2000, of_date, null]}
        default: {$ref: "#/components/responses/Problem"}
  /clients:
    get:
      summary: Who is connected, over every protocol.
      responses:
        "200":
          description: The clients.
          content:
            application/json:
              schema:
                type: object
                properties:
                  clients:
                    type: array
                    items:
                      type: object
                      properties:
                        id: {type: integer}
                        protocol: {$ref: "#/components/schemas/Protocol"}
                        name: {type: string}
                        since: {$ref: "#/components/schemas/Time"}
        default: {$ref: "#/components/responses/Problem"}
  /clients/{id}:
    delete:
      summary: Disconnects a client.
      parameters:
        - {name: id, in: path, required: true, schema: {type: integer}}
      responses: &command
        "200": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Problem"}
  /lock:
    post:
      summary: Refuses everyone else's changes, except those that stop or switch off.
      responses: *command
  /unlock:
    post:
      summary: Ends the lock; another caller's only with force.
      requestBody: {content: {application/json: {schema: {type: object, properties: {force: {type: boolean}}}}}}
      responses: *command
  /site:
    put:
      summary: Changes the site until the next restart.
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [site], properties: {site: {type: string, examples: ["51.44,0.17,40"]}}}
      responses: *command
  /clock/confirm:
    post:
      summary: The host's clock is right as it stands, although it jumped or no time server has set it.
      responses: *command
  /send:
    post:
      summary: Sends the PD board a raw command that no interlock guards. The message is its reply.
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [frame], properties: {frame: {type: string, examples: [IDENT]}}}
      responses: *command
  /shutdown:
    post:
      summary: Stops the mount, switches the voltage off and ends the program.
      responses: *command
  /simulator/truth:
    get:
      summary: Where the simulated pinhole really points. 404 on a real telescope.
      responses:
        "200":
          description: The place.
          content:
            application/json:
              schema: {type: object, properties: {ra_deg: {type: number}, dec_deg: {type: number}}}
        default: {$ref: "#/components/responses/Problem"}
  /openapi.yaml:
    get:
      summary: This file.
      responses:
        "200": {description: This file., content: {application/yaml: {}}}

  # The mount
  /mount:
    get:
      summary: Where the mount points and what it is doing.
      responses:
        "200": {description: The mount., content: {application/json: {schema: {$ref: "#/components/schemas/Mount"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /mount/drive:
    get:
      summary: What the mount can do, and its rates and backlash.
      responses:
        "200":
          description: The drive.
          content:
            application/json:
              schema:
                type: object
                properties:
                  geometry: {$ref: "#/components/schemas/Geometry"}
                  features: {type: array, items: {$ref: "#/components/schemas/Feature"}}
                  tracking_modes: {type: array, items: {$ref: "#/components/schemas/TrackingMode"}}
                  top_rate_arcsec_per_s: {type: number}
                  rate_offset_arcsec_per_s: {$ref: "#/components/schemas/PerAxis"}
                  jog_arcsec_per_s: {$ref: "#/components/schemas/PerAxis"}
                  guiding: {type: object, properties: {primary: {type: boolean}, secondary: {type: boolean}}}
                  guide_rate_sidereal: {$ref: "#/components/schemas/PerAxis"}
                  backlash_steps:
                    type: object
                    properties: {north: {type: integer}, south: {type: integer}, east: {type: integer}, west: {type: integer}}
        default: {$ref: "#/components/responses/Problem"}
  /mount/preview:
    get:
      summary: What a goto would involve, without moving. The parameters are those of a goto.
      parameters:
        - {name: target, in: query, schema: {type: string}}
        - {name: ra_deg, in: query, schema: {type: number}}
        - {name: dec_deg, in: query, schema: {type: number}}
        - {name: hour_angle_deg, in: query, schema: {type: number}}
        - {name: azimuth_deg, in: query, schema: {type: number}}
        - {name: altitude_deg, in: query, schema: {type: number}}
      responses:
        "200":
          description: The target's place now, and the slew to it.
          content:
            application/json:
              schema:
                type: object
                properties:
                  ra_deg: {type: number}
                  dec_deg: {type: number}
                  azimuth_deg: {type: number}
                  altitude_deg: {type: number}
                  duration_s: {type: number}
                  lowest_altitude_deg: {type: number}
                  pier_side: {$ref: "#/components/schemas/PierSide"}
                  refusal: {oneOf: [{type: "null"}, {$ref: "#/components/schemas/Problem"}]}
        default: {$ref: "#/components/responses/Problem"}
  /mount/goto:
    post:
      summary: Begins a slew. It has ended when motion is none, and failed if interrupted is set.
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Target"}}}}
      responses: *command
  /mount/sync:
    post:
      summary: The telescope points at the target now. Over 10 degrees it needs force.
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Target", properties: {force: {type: boolean}}}
      responses: *command
  /mount/stop:
    post:
      summary: Ends slews, jogs and tasks, pauses a run and leaves tracking as it was. Needs no token.
      security: []
      responses: *command
  /mount/park:
    post: {summary: Begins a slew to the park position., responses: *command}
  /mount/unpark:
    post: {summary: Allows motion again., responses: *command}
  /mount/set-park:
    post: {summary: Makes the present position the park position., responses: *command}
  /mount/home:
    post: {summary: Begins a slew to the home position., responses: *command}
  /mount/set-home:
    post: {summary: Makes the present position the home position., responses: *command}
  /mount/flip:
    post:
      summary: Flips a German mount, keeping its place on the sky.
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [pier_side], properties: {pier_side: {enum: [east, west]}}}
      responses: *command
  /mount/tracking:
    put:
      summary: Switches tracking.
      requestBody:
        content:
          application/json:
            schema: {type: object, required: ["on"], properties: {"on": {type: boolean}}}
      responses: *command
  /mount/tracking-mode:
    put:
      summary: Chooses the tracking rate, and clears the rate offsets.
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [mode], properties: {mode: {$ref: "#/components/schemas/TrackingMode"}}}
      responses: *command
  /mount/rate-offset:
    put:
      summary: Sets what is added to tracking; positive raises right ascension or declination.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [axis, arcsec_per_s]
              properties: {axis: {$ref: "#/components/schemas/Axis"}, arcsec_per_s: {type: number}}
      responses: *command
  /mount/jog:
    post:
      summary: Moves one axis until the lease runs out. Renew it with keep while the key is held.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [direction]
              properties:
                direction: {$ref: "#/components/schemas/Direction"}
                speed: {enum: [slow, medium, fast], default: medium, description: The speeds of scope.csv.}
                arcsec_per_s: {type: number, description: In place of speed.}
                lease_s: {$ref: "#/components/schemas/Lease"}
      responses: *command
  /mount/jog/keep:
    post:
      summary: Renews this caller's jogs that are still running. It never starts one.
      requestBody: {content: {application/json: {schema: {type: object, properties: {lease_s: {$ref: "#/components/schemas/Lease"}}}}}}
      responses: *command
  /mount/jog/end:
    post:
      summary: Ends the jog on that direction's axis.
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [direction], properties: {direction: {$ref: "#/components/schemas/Direction"}}}
      responses: *command
  /mount/guide:
    post:
      summary: Begins a guide pulse.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [direction, duration_ms]
              properties:
                direction: {$ref: "#/components/schemas/Direction"}
                duration_ms: {type: integer}
                rate_sidereal: {type: number, description: A fraction of the sidereal rate; the guide rate by default.}
      responses: *command
  /mount/guide-rate:
    put:
      summary: Sets a guide rate, as a fraction of the sidereal rate.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [axis, rate_sidereal]
              properties: {axis: {$ref: "#/components/schemas/Axis"}, rate_sidereal: {type: number}}
      responses: *command
  /mount/backlash:
    put:
      summary: Sets the steps taken up on turning to a direction.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [direction, steps]
              properties: {direction: {$ref: "#/components/schemas/Direction"}, steps: {type: integer}}
      responses: *command
  /mount/periodic-error:
    get:
      summary: The periodic-error correction.
      responses:
        "200":
          description: The table.
          content:
            application/json:
              schema:
                type: object
                properties:
                  mode: {$ref: "#/components/schemas/PeriodicErrorMode"}
                  bin: {type: integer, description: The bin that the worm is in now.}
                  corrections_arcsec: {$ref: "#/components/schemas/Corrections"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      summary: Writes bins of the table.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [corrections_arcsec]
              properties: {first_bin: {type: integer, default: 0}, corrections_arcsec: {$ref: "#/components/schemas/Corrections"}}
      responses: *command
  /mount/periodic-error.csv:
    get:
      summary: The table as a file, with the columns bin and correction_arcsec.
      responses:
        "200": {description: The file., content: {text/csv: {}}}
        default: {$ref: "#/components/responses/Problem"}
    put:
      summary: Loads a whole table from such a file.
      parameters:
        - $ref: "#/components/parameters/FileName"
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses: *command
  /mount/periodic-error/mode:
    put:
      summary: Records the correction from guide pulses for one turn of the worm, plays it, or stops.
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [mode], properties: {mode: {$ref: "#/components/schemas/PeriodicErrorMode"}}}
      responses: *command
  /mount/model:
    get:
      summary: What the pointing model knows, with advice on the polar axis.
      responses:
        "200": {description: The model., content: {application/json: {schema: {type: object, properties: {summary: {type: string}}}}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      summary: Forgets the model's stars, as after the polar axis was adjusted.
      responses: *command

  # The tube and the filters
  /tube:
    get:
      summary: The photomultiplier.
      responses:
        "200": {description: The tube., content: {application/json: {schema: {$ref: "#/components/schemas/Tube"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /tube/on:
    post: {summary: Begins the ramp to the set-point., responses: *command}
  /tube/off:
    post:
      summary: Switches off at once, and pauses a run. Needs no token.
      security: []
      responses: *command
  /tube/reset:
    post: {summary: Clears the trip after too much light; the voltage stays off., responses: *command}
  /tube/volts:
    put:
      summary: Changes the set-point until the next restart. It never switches on; 0 switches off.
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [volts], properties: {volts: {type: integer}}}
      responses: *command
  /tube/dark:
    post:
      summary: Counts with no light on the tube. The reply comes when it has ended.
      requestBody: {content: {application/json: {schema: {type: object, properties: {duration_s: {type: number}}}}}}
      responses: *command
  /tube/plateau:
    get:
      summary: The latest plateau scan, or as much of it as has been made.
      responses:
        "200":
          description: The scan.
          content:
            application/json:
              schema:
                type: object
                properties:
                  steps: {type: array, items: {$ref: "#/components/schemas/PlateauStep"}}
                  result: {oneOf: [{type: "null"}, {$ref: "#/components/schemas/Done"}]}
        default: {$ref: "#/components/responses/Problem"}
    post:
      summary: Counts the star in the pinhole at rising voltages. The reply, at the end, proposes one.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                from_volts: {type: integer, description: By default 400 below to_volts.}
                to_volts: {type: integer, description: By default the ceiling.}
                step_volts: {type: integer, default: 25}
                dwell_s: {type: number, default: 5}
      responses: *command
  /tube/settings.psf:
    get:
      summary: The set-point and the switch, as a .psf file.
      responses:
        "200": {description: The file., content: {text/plain: {}}}
        default: {$ref: "#/components/responses/Problem"}
    put:
      summary: Takes the set-point from a .psf file. A file may switch the voltage off, but never on.
      parameters:
        - $ref: "#/components/parameters/FileName"
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses: *command
  /filter:
    get:
      summary: The filter wheel.
      responses:
        "200": {description: The wheel., content: {application/json: {schema: {$ref: "#/components/schemas/Filter"}}}}
        default: {$ref: "#/components/responses/Problem"}
    put:
      summary: Begins turning to a filter, given by its name or its slot.
      requestBody: {content: {application/json: {schema: {type: object, properties: {name: {type: string}, slot: {type: integer, minimum: 1}}}}}}
      responses: *command
  /filter/confirm:
    post: {summary: The observer has turned a wheel without a motor., responses: *command}

  # Runs and tasks
  /run:
    get:
      summary: The run.
      responses:
        "200": {description: The run., content: {application/json: {schema: {$ref: "#/components/schemas/Run"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /run/history:
    get:
      summary: The latest night's points since the server started, and the latest search.
      responses:
        "200":
          description: What the stream has carried.
          content:
            application/json:
              schema:
                type: object
                properties:
                  last_id: {type: integer}
                  points: {type: array, maxItems: 3000, items: {$ref: "#/components/schemas/Point"}}
                  acquiring: {oneOf: [{type: "null"}, {$ref: "#/components/schemas/Acquiring"}]}
                  probes: {type: array, maxItems: 1000, items: {$ref: "#/components/schemas/Probe"}}
                  centred: {oneOf: [{type: "null"}, {$ref: "#/components/schemas/Centred"}]}
        default: {$ref: "#/components/responses/Problem"}
  /run/start:
    post:
      summary: Observes one programme, or a queue of them in turn, waiting for dusk if need be.
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/QueueEntry"
              properties:
                queue: {type: array, maxItems: 100, items: {$ref: "#/components/schemas/QueueEntry"}}
                observer: {type: string}
                strategy: {$ref: "#/components/schemas/Strategy"}
                filter: {type: string, description: In place of the programme's filters.}
      responses: *command
  /run/auto:
    post:
      summary: Observes the coming night's plan of eclipses, and leaves a report.
      requestBody: {content: {application/json: {schema: {type: object, properties: {observer: {type: string}}}}}}
      responses: *command
  /run/pause:
    post: {summary: "Holds the run, with the mount tracking and free to be moved.", responses: *command}
  /run/resume:
    post: {summary: "Goes on with a paused run, or one that a crash cut short.", responses: *command}
  /run/stop:
    post: {summary: "Ends the run, switches the voltage off and parks.", responses: *command}
  /search:
    post:
      summary: Searches round the present position for a star. The reply comes when it has ended.
      requestBody: {$ref: "#/components/requestBodies/Star"}
      responses: *command
  /centre:
    post:
      summary: Centres the star in or near the pinhole. The reply comes when it has ended.
      requestBody: {$ref: "#/components/requestBodies/Star"}
      responses: *command
  /count:
    post:
      summary: Counts where the telescope points. The reply comes when it has ended.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                integration_s: {type: number, description: By default that of scope.csv.}
                integrations: {type: integer, default: 1}
      responses: *command

  # The on-screen handbox
  /handbox:
    get:
      summary: The handbox's display.
      responses:
        "200": {description: The two lines., content: {application/json: {schema: {$ref: "#/components/schemas/Display"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /handbox/keys:
    post:
      summary: Presses a key. To hold one, send down every 300 ms; after 1 s without, it is released.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [key]
              properties:
                key: {$ref: "#/components/schemas/Key"}
                down: {type: boolean, description: Without it the key is pressed and released.}
      responses: *command

  # Programmes, observers and settings
  /programmes:
    get:
      summary: The programmes of objectlist.csv.
      responses:
        "200":
          description: The programmes.
          content:
            application/json:
              schema: {type: object, properties: {programmes: {type: array, items: {$ref: "#/components/schemas/Programme"}}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      summary: Adds a programme. Only its name is needed, as the rest can come from the catalogue.
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Programme"}}}}
      responses:
        "200": {description: As it was saved., content: {application/json: {schema: {$ref: "#/components/schemas/Programme"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /programmes/import:
    post:
      summary: Adds the programmes of the AAVSO's PEP star list.
      parameters:
        - $ref: "#/components/parameters/FileName"
        - {name: replace, in: query, schema: {type: boolean, default: false}, description: Also take those whose names are there already.}
      requestBody: {$ref: "#/components/requestBodies/File"}
      responses:
        "200":
          description: What became of them.
          content:
            application/json:
              schema:
                type: object
                properties:
                  imported: {$ref: "#/components/schemas/Texts"}
                  kept: {$ref: "#/components/schemas/Texts", description: Programmes left as they were.}
                  warnings: {$ref: "#/components/schemas/Texts"}
        default: {$ref: "#/components/responses/Problem"}
  /programmes/{programme}:
    parameters:
      - {name: programme, in: path, required: true, schema: {type: string}}
    get:
      summary: One programme, by its name in any case and spacing.
      responses:
        "200": {description: The programme., content: {application/json: {schema: {$ref: "#/components/schemas/Programme"}}}}
        default: {$ref: "#/components/responses/Problem"}
    put:
      summary: Changes or renames a programme. What is left out stays; null clears a figure.
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Programme"}}}}
      responses:
        "200": {description: As it was saved., content: {application/json: {schema: {$ref: "#/components/schemas/Programme"}}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      summary: Removes a programme; its measurements stay.
      responses: *command
  /suggestion:
    get:
      summary: A programme for a variable, with comparison, check and sky from the catalogue. Saves nothing.
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}}
        - {name: position, in: query, schema: {type: string}, description: If the name is not in the catalogue.}
        - {name: v_mag, in: query, schema: {type: number}}
        - {name: b_v_mag, in: query, schema: {type: number}}
      responses:
        "200": {description: The suggestion., content: {application/json: {schema: {$ref: "#/components/schemas/Programme"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /observers:
    get:
      summary: The observers of observers.csv.
      responses:
        "200":
          description: The observers.
          content:
            application/json:
              schema: {type: object, properties: {observers: {type: array, items: {$ref: "#/components/schemas/Observer"}}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      summary: Adds an observer.
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Observer"}}}}
      responses:
        "200": {description: As saved., content: {application/json: {schema: {$ref: "#/components/schemas/Observer"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /observers/{observer}:
    parameters:
      - {name: observer, in: path, required: true, schema: {type: string}, description: The name or a code.}
    put:
      summary: Changes or renames an observer. What is left out stays.
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Observer"}}}}
      responses:
        "200": {description: As saved., content: {application/json: {schema: {$ref: "#/components/schemas/Observer"}}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      summary: Removes an observer.
      responses: *command
  /settings:
    get:
      summary: Every setting of aptscope.toml.
      responses:
        "200":
          description: The settings.
          content:
            application/json:
              schema: {type: object, properties: {settings: {type: array, items: {$ref: "#/components/schemas/Setting"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /settings/{key}:
    parameters:
      - {name: key, in: path, required: true, schema: {type: string}}
    get:
      summary: One setting.
      responses:
        "200": {description: The setting., content: {application/json: {schema: {$ref: "#/components/schemas/Setting"}}}}
        default: {$ref: "#/components/responses/Problem"}
    put:
      summary: Stores a value, which is used from the next start.
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [value], properties: {value: {type: string, description: As in TOML; text needs no quotes.}}}
      responses:
        "200": {description: The setting., content: {application/json: {schema: {$ref: "#/components/schemas/Setting"}}}}
        default: {$ref: "#/components/responses/Problem"}

  # The sky, the plan and the results
  /sky:
    get:
      summary: What a chart needs, as it stands now. Only what is above the true horizon is listed.
      parameters:
        - {name: faintest_v_mag, in: query, schema: {type: number, maximum: 6, default: 4.5}}
      responses:
        "200":
          description: The sky.
          content:
            application/json:
              schema:
                type: object
                properties:
                  time: {$ref: "#/components/schemas/Time"}
                  stars: {type: array, items: {$ref: "#/components/schemas/SkyObject"}, description: The brightest first.}
                  bodies: {type: array, items: {$ref: "#/components/schemas/SkyObject"}}
                  programmes: {type: array, items: {$ref: "#/components/schemas/SkyObject"}}
                  closed_width_deg: {type: number, description: The width in azimuth of each piece of closed sky.}
                  closed:
                    type: array
                    description: Where the mount may not point (horizon, limits, Sun), to the nearest degree.
                    items:
                      type: object
                      properties:
                        azimuth_deg: {type: number, description: Of the piece's middle.}
                        from_altitude_deg: {type: number}
                        to_altitude_deg: {type: number}
                        reason: {type: string, examples: [below the horizon]}
        default: {$ref: "#/components/responses/Problem"}
  /plan:
    get:
      summary: A night's observable eclipses, the best first, and the schedule of an automatic run.
      parameters:
        - {name: night, in: query, schema: {type: string, format: date}, description: The evening's date. By default what is left of this night or the next.}
      responses:
        "200": {description: The plan. It is that of the plan command., content: {application/json: {schema: {$ref: "#/components/schemas/Plan"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /results:
    get:
      summary: The stars that have been measured, and the reports that have been left.
      responses:
        "200":
          description: What the home holds.
          content:
            application/json:
              schema:
                type: object
                properties:
                  stars:
                    type: array
                    items:
                      type: object
                      properties:
                        id: {type: string}
                        name: {type: string}
                        changed: {$ref: "#/components/schemas/Time", description: The file's time on the host's clock.}
                  reports: {$ref: "#/components/schemas/Texts", description: File names.}
        default: {$ref: "#/components/responses/Problem"}
  /results/{star}:
    get:
      summary: A star's nights, its minima and their O-C.
      parameters:
        - $ref: "#/components/parameters/Star"
      responses:
        "200":
          description: Everything but the points.
          content:
            application/json:
              schema:
                type: object
                properties:
                  id: {type: string}
                  name: {type: string}
                  nights: {type: array, items: {$ref: "#/components/schemas/Night"}}
                  minima: {type: array, items: {$ref: "#/components/schemas/Minimum"}, description: Those stored and those of these nights.}
                  ephemeris: {$ref: "#/components/schemas/Ephemeris", description: The programme's.}
                  refitted: {$ref: "#/components/schemas/Ephemeris"}
        default: {$ref: "#/components/responses/Problem"}
  /results/{star}/curves:
    get:
      summary: One night's light curves, one for each filter.
      parameters:
        - $ref: "#/components/parameters/Star"
        - {name: night, in: query, schema: {type: string, format: date}, description: The evening's date; the latest by default.}
      responses:
        "200":
          description: The curves.
          content:
            application/json:
              schema: {type: object, properties: {curves: {type: array, items: {$ref: "#/components/schemas/Curve"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /results/{star}/download:
    get:
      summary: A file to save.
      parameters:
        - $ref: "#/components/parameters/Star"
        - {name: format, in: query, schema: {enum: [csv, aavso, baa, html, counts], default: csv}, description: counts is the whole measurement file as it stands.}
        - {name: night, in: query, schema: {type: string, format: date}, description: "By default every night, or for html the latest."}
        - {name: observer, in: query, schema: {type: string}, description: "A name of observers.csv, or a code; needless if there is only one observer."}
      responses:
        "200": {description: The file., content: {text/csv: {}, text/plain: {}, text/html: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /reports/{file}:
    get:
      summary: A report that /results lists, as a file to save.
      parameters:
        - {name: file, in: path, required: true, schema: {type: string}}
      responses:
        "200": {description: The page., content: {text/html: {}}}
        default: {$ref: "#/components/responses/Problem"}

components:
  parameters:
    FileName: {name: file_name, in: query, schema: {type: string}, description: What messages call the file.}
    Star: {name: star, in: path, required: true, schema: {type: string}, description: Its id or its name.}
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: |
        The word in the file `api-token` of the server's home. Everything but a GET, stop and
        voltage-off needs it once the server listens beyond loopback. A wrong one is always refused.
  requestBodies:
    File:
      description: The file's bytes as they are, in any encoding; at most 256 KiB.
      content: {application/octet-stream: {}}
    Star:
      content:
        application/json:
          schema: {type: object, properties: {v_mag: {type: number, description: "The star's, if it is known."}}}
  responses:
    Done:
      description: Accepted; for a task, finished.
      content: {application/json: {schema: {$ref: "#/components/schemas/Done"}}}
    Problem:
      description: |
        400 bad input, 401 token, 403 another site's page, 404, 405, 409 refused by the
        observatory, 413 and 431 too large, 500, 503 busy.
      content: {application/json: {schema: {$ref: "#/components/schemas/Problem"}}}
  schemas:
    Done:
      type: object
      properties:
        message: {type: string, description: For the observer; it may be empty.}
        figures: {type: object, additionalProperties: {type: [number, "null"]}, description: A task's results.}
    Problem:
      type: object
      properties:
        error:
          anyOf:
            - $ref: "#/components/schemas/Refusal"
            - enum: [token_needed, wrong_token, foreign_origin, no_route, not_found, wrong_method, exists, too_large, busy, disk, internal]
        message: {type: string, description: "One line for the observer: the thing, the cause and the cure."}
    Refusal:
      enum: [invalid_value, unsupported, not_connected, wrong_state, parked, below_horizon, beyond_limit, near_sun,
        position_untrusted, sync_too_large, run_active, locked, not_allowed, daylight, tripped, too_bright, unsafe_weather, failed]
    Time: {type: string, format: date-time}
    Texts: {type: array, items: {type: string}}
    Key:
      description: Row by row from the top left, four to a row.
      enum: [exit, north, select, fast, east, stop, west, medium, counts, south, centre, slow, dimmer, brighter, voltage_off, top]
    Sequence: {enum: [classic, aavso]}
    Flags: {type: array, items: {type: string}, description: Why the data are doubtful; empty if they are good.}
    Lease: {type: number, minimum: 0.01, maximum: 5, default: 1, description: Seconds on the observatory's clock.}
    Corrections: {type: array, items: {type: number}, description: "For each bin of a worm's turn, west positive."}
    Protocol: {enum: [native, handbox, indi, alpaca, lx200, nexstar, stellarium]}
    Axis: {enum: [primary, secondary], description: "Right ascension or azimuth; declination or altitude."}
    Direction: {enum: [north, south, east, west]}
    Geometry: {enum: [fork, german, alt_azimuth]}
    Feature: {enum: [sync, park, set_park, home, set_tracking, jog, guide, set_guide_rate, rate_offsets, set_pier_side, backlash, periodic_error]}
    Motion: {enum: [none, slewing, jogging, parking, homing]}
    PierSide: {enum: [east, west, unknown]}
    TrackingMode: {enum: [sidereal, lunar, solar, king]}
    PeriodicErrorMode: {enum: ["off", recording, playing]}
    Strategy: {enum: [classic, adaptive]}
    Phase: {enum: [idle, waiting, slewing, searching, centring, counting, cloud, paused, ending]}
    Level: {enum: [info, warning, error]}
    PerAxis: {type: object, properties: {primary: {type: number}, secondary: {type: number}}}
    Target:
      type: object
      description: Either target, or one pair of numbers. Hour angle and azimuth are fixed to the ground, and end tracking.
      properties:
        target:
          type: string
          description: A star, an object of a programme, a body, coordinates or orbital elements, as people type them.
          examples: [RZ Cas, Moon, "02:48:55.5 +69:38:03", 2h44m23s +69d25m33s B1950, hadec -2h +30, azalt 180 45]
        ra_deg: {type: number}
        dec_deg: {type: number}
        hour_angle_deg: {type: number, description: West positive.}
        azimuth_deg: {type: number}
        altitude_deg: {type: number}
    QueueEntry:
      type: object
      properties:
        programme: {type: string}
        from: {type: string, description: Not before this; written like until.}
        until: {type: string, description: "A date, now+2h, or a time of day (UTC unless it has an offset), meaning the next such.", examples: ["03:30"]}
        rounds: {type: integer, description: At most so many.}
    Status:
      type: object
      properties:
        time: {$ref: "#/components/schemas/Time"}
        version: {type: string}
        simulated: {type: boolean}
        site: {type: object, properties: {lat_deg: {type: number}, lon_deg: {type: number}, height_m: {type: number}}}
        sun_altitude_deg: {type: number}
        board_problem: {type: [string, "null"], description: Why the PD board cannot be reached.}
        unsafe_weather: {type: [string, "null"], description: Why the weather forbids observing.}
        clock_doubtful: {type: boolean, description: "The host's clock has jumped or was never set, and nobody has confirmed it."}
        locked_by: {type: [string, "null"]}
        mount: {$ref: "#/components/schemas/Mount"}
        tube: {$ref: "#/components/schemas/Tube"}
        filter: {$ref: "#/components/schemas/Filter"}
        run: {$ref: "#/components/schemas/Run"}
    Mount:
      type: object
      properties:
        connected: {type: boolean}
        motion: {$ref: "#/components/schemas/Motion"}
        tracking: {type: boolean}
        tracking_mode: {$ref: "#/components/schemas/TrackingMode"}
        parked: {type: boolean}
        at_home: {type: boolean}
        trusted: {type: boolean, description: False if steps may have been lost; a sync cures it.}
        interrupted: {type: [string, "null"], description: Why the latest motion or tracking ended early.}
        ra_deg: {type: number}
        dec_deg: {type: number}
        ra_text: {type: string, examples: ["02:48:55.51"]}
        dec_text: {type: string, examples: ["+69:38:03.4"]}
        ra_of_date_deg: {type: number}
        dec_of_date_deg: {type: number}
        hour_angle_deg: {type: number}
        azimuth_deg: {type: number}
        altitude_deg: {type: number}
        airmass: {type: [number, "null"]}
        sidereal_time_h: {type: number}
        pier_side: {$ref: "#/components/schemas/PierSide"}
        target:
          type: [object, "null"]
          description: Of the latest goto.
          properties: {ra_deg: {type: number}, dec_deg: {type: number}, azimuth_deg: {type: number}, altitude_deg: {type: number}}
    Tube:
      type: object
      properties:
        "on": {type: boolean}
        set_volts: {type: integer}
        measured_volts: {type: integer}
        ceiling_volts: {type: integer}
        ready: {type: boolean, description: "On, and at its set-point."}
        tripped: {type: boolean}
        warm_up_left_s: {type: number}
        counts_per_s: {type: [number, "null"], description: In the latest count.}
    Filter:
      type: object
      properties:
        name: {type: [string, "null"], description: Null while turning or unknown.}
        slot: {type: [integer, "null"], description: From 1.}
        wanted_slot: {type: [integer, "null"]}
        awaiting_hand: {type: boolean, description: "The observer is to turn the wheel, and confirm."}
        jammed: {type: boolean}
        names: {type: array, items: {type: string}}
    Run:
      type: object
      properties:
        phase: {$ref: "#/components/schemas/Phase"}
        detail: {type: string, description: "What it is doing or waiting for, or why it ended."}
        programme: {type: [string, "null"]}
        object: {type: [string, "null"]}
        rounds: {type: integer}
        queue: {type: array, items: {type: string}}
        latest: {oneOf: [{type: "null"}, {$ref: "#/components/schemas/Point"}]}
    Point:
      type: object
      description: A round's result in one filter, at mid-exposure.
      properties:
        id: {type: [integer, "null"], description: Null as a run's latest point.}
        time: {$ref: "#/components/schemas/Time"}
        programme: {type: string}
        filter: {type: string}
        delta_mag: {type: [number, "null"], description: Variable minus comparison.}
        error_mag: {type: [number, "null"]}
        check_delta_mag: {type: [number, "null"], description: Check minus comparison.}
        flags: {$ref: "#/components/schemas/Flags"}
    LogLine:
      type: object
      properties:
        id: {type: integer}
        time: {$ref: "#/components/schemas/Time"}
        level: {$ref: "#/components/schemas/Level"}
        text: {type: string}
    Acquiring:
      type: object
      description: A search begins. Its probes are counted from where the star is expected.
      properties:
        id: {type: integer}
        time: {$ref: "#/components/schemas/Time"}
        object: {type: string}
        pinhole_arcsec: {type: number, description: The diameter.}
    Probe:
      type: object
      properties:
        id: {type: integer}
        time: {$ref: "#/components/schemas/Time"}
        east_arcsec: {type: number}
        north_arcsec: {type: number}
        counts_per_s: {type: number}
        star_seen: {type: boolean}
    Centred:
      type: object
      properties:
        id: {type: integer}
        time: {$ref: "#/components/schemas/Time"}
        object: {type: string}
        ra_deg: {type: number}
        dec_deg: {type: number}
        east_arcsec: {type: number}
        north_arcsec: {type: number}
        took_s: {type: number}
    Stored:
      type: object
      description: A reading is on disk.
      properties:
        id: {type: integer}
        time: {$ref: "#/components/schemas/Time"}
        programme: {type: string}
        object: {type: string}
        filter: {type: string}
        counts_per_s: {type: number}
        counted_s: {type: number}
        flags: {$ref: "#/components/schemas/Flags"}
    PlateauStep:
      type: object
      properties:
        id: {type: integer}
        time: {$ref: "#/components/schemas/Time"}
        volts: {type: integer}
        counts_per_s: {type: number}
    Display:
      type: object
      description: Two lines of at most 16 characters.
      properties: {top: {type: string}, bottom: {type: string}}
    Programme:
      type: object
      description: A reply can be sent back as it is, with changes.
      properties:
        name: {type: string, description: That of the variable.}
        variable: {$ref: "#/components/schemas/FieldObject"}
        comparison: {$ref: "#/components/schemas/FieldObject"}
        check: {$ref: "#/components/schemas/FieldObject"}
        sky: {$ref: "#/components/schemas/FieldObject"}
        eclipses:
          type: [object, "null"]
          properties:
            minimum_hjd: {type: number}
            period_d: {type: number}
            primary_v_mag: {type: number}
            secondary_v_mag: {type: [number, "null"]}
            fraction_of_period: {type: [number, "null"], description: How long an eclipse lasts; null for a contact binary.}
        filters: {$ref: "#/components/schemas/Texts", description: Empty for the default of scope.csv.}
        sequence: {$ref: "#/components/schemas/Sequence"}
        integration_s: {type: [number, "null"], description: Null for that of scope.csv.}
        precision_mag: {type: [number, "null"], description: Each reading is counted to this; null for a fixed exposure.}
    FieldObject:
      type: object
      description: A new star needs only a name or a position that the catalogue knows.
      properties:
        name: {type: string}
        position: {type: string, description: "As people type it, J2000 unless an equinox follows. It overrides ra_deg and dec_deg.", examples: ["02:48:55.51 +69:38:03.4"]}
        ra_deg: {type: number}
        dec_deg: {type: number}
        v_mag: {type: [number, "null"], description: For the variable at its brightest.}
        b_v_mag: {type: [number, "null"]}
    Observer:
      type: object
      description: A code may be empty.
      properties: {name: {type: string}, aavso_code: {type: string}, baa_code: {type: string}}
    Setting:
      type: object
      description: Values are written as in TOML.
      properties:
        key: {type: string}
        value: {type: string, description: In the file.}
        in_use: {type: [string, "null"], description: By the running server.}
        default: {type: string}
        allowed: {type: string}
        meaning: {type: string}
    SkyObject:
      type: object
      properties:
        name: {type: string}
        v_mag: {type: [number, "null"]}
        azimuth_deg: {type: number}
        altitude_deg: {type: number}
    Plan:
      type: object
      properties:
        from: {$ref: "#/components/schemas/Time", description: "Nautical dusk, or now if that is later."}
        until: {$ref: "#/components/schemas/Time"}
        eclipses:
          type: array
          items:
            type: object
            properties:
              programme: {type: string}
              from: {$ref: "#/components/schemas/Time"}
              until: {$ref: "#/components/schemas/Time"}
              primary: {type: boolean}
              depth_mag: {type: number}
              minimum: {$ref: "#/components/schemas/Time"}
              minimum_hjd: {type: number}
              uncertainty_s: {type: number}
              ephemeris_age_d: {type: number}
              altitude_deg: {type: number}
              sun_altitude_deg: {type: number}
              moon_distance_deg: {type: number}
              moon_lit: {type: number, description: From 0 to 1.}
              score: {type: number}
        schedule:
          type: array
          items:
            type: object
            properties:
              programme: {type: string}
              from: {$ref: "#/components/schemas/Time"}
              until: {$ref: "#/components/schemas/Time"}
              for_eclipse: {type: boolean}
    Night:
      type: object
      description: One night through one filter.
      properties:
        night: {type: string, format: date}
        filter: {type: string}
        simulated: {type: boolean}
        comparison: {type: string}
        check: {type: [string, "null"]}
        rounds: {type: integer}
        good_rounds: {type: integer}
        check_scatter_mag: {type: [number, "null"]}
        warnings: {$ref: "#/components/schemas/Texts"}
        minimum:
          type: [object, "null"]
          properties:
            time: {$ref: "#/components/schemas/Time"}
            hjd: {type: [number, "null"]}
            bjd_tdb: {type: [number, "null"]}
            error_d: {type: number}
    Curve:
      type: object
      properties:
        summary: {$ref: "#/components/schemas/Night"}
        points:
          type: array
          items:
            type: object
            properties:
              time: {$ref: "#/components/schemas/Time"}
              hjd: {type: [number, "null"]}
              delta_mag: {type: [number, "null"]}
              mag: {type: [number, "null"], description: With the comparison's catalogue magnitude added.}
              error_mag: {type: [number, "null"]}
              check_delta_mag: {type: [number, "null"]}
              sky_counts_per_s: {type: [number, "null"]}
              airmass: {type: [number, "null"]}
              flags: {$ref: "#/components/schemas/Flags"}
    Minimum:
      type: object
      properties:
        hjd: {type: number}
        bjd_tdb: {type: [number, "null"]}
        error_d: {type: number}
        filter: {type: string}
        source: {type: string}
        simulated: {type: boolean}
        cycle: {type: [number, "null"], description: Of the programme's ephemeris; a half at a secondary minimum.}
        o_minus_c_d: {type: [number, "null"]}
    Ephemeris:
      type: [object, "null"]
      properties:
        minimum_hjd: {type: number}
        period_d: {type: number}
        minimum_error_d: {type: number}
        period_error_d: {type: number}
