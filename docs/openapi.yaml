openapi: "3.1.0"
info:
  title: tstar
  version: "0.1.0"
  description: "The monitor's API. Later releases may add fields, so ignore those that you do not know. With no token set, the monitor listens on loopback and asks for none."
  license:
    name: Apache-2.0
    identifier: Apache-2.0
servers:
  - {url: "http://127.0.0.1:8080"}
security:
  - {bearer: []}
  - {basic: []}
  - {}
paths:
  /api/v1/events:
    post:
      operationId: postEvents
      summary: Send events
      description: "Up to 16 MiB. Good events are taken even if others are rejected, and sending again is safe."
      requestBody:
        required: true
        content:
          application/json: {schema: {oneOf: [{$ref: "#/components/schemas/Event"}, {type: array, items: {$ref: "#/components/schemas/Event"}}]}}
          application/x-ndjson: {schema: {type: string}}
      responses:
        "202": {description: Kafka has acknowledged the accepted events., content: {application/json: {schema: {$ref: "#/components/schemas/Receipt"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/v1/files:
    post:
      operationId: postFile
      summary: Upload a file
      description: "The body is the file itself, up to 1 GiB, in any format that tstar import reads."
      parameters:
        - {$ref: "#/components/parameters/fileName"}
        - {$ref: "#/components/parameters/fileAssets"}
        - {$ref: "#/components/parameters/fileDateOrder"}
        - {$ref: "#/components/parameters/fileDecimalMark"}
        - {$ref: "#/components/parameters/fileMap"}
        - {$ref: "#/components/parameters/fileAsset"}
        - {$ref: "#/components/parameters/fileEncoding"}
        - {$ref: "#/components/parameters/fileSheet"}
        - {$ref: "#/components/parameters/fileMatch"}
        - {name: dry-run, in: query, description: "Read it, and take nothing.", schema: {type: boolean}}
        - {name: remember, in: query, description: "A preview's fingerprint, under which these options are kept for later previews.", schema: {type: string}}
      requestBody: {required: true, content: {application/octet-stream: {}}}
      responses:
        "200": {description: What a dry run found., content: {application/json: {schema: {$ref: "#/components/schemas/FileReceipt"}}}}
        "202": {description: Kafka has acknowledged the accepted rows., content: {application/json: {schema: {$ref: "#/components/schemas/FileReceipt"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/v1/files/preview:
    post:
      operationId: previewFile
      summary: Show how a file would be read
      description: "Nothing is taken. With no option given, those remembered for the file's header are used."
      parameters:
        - {$ref: "#/components/parameters/fileName"}
        - {$ref: "#/components/parameters/fileAssets"}
        - {$ref: "#/components/parameters/fileDateOrder"}
        - {$ref: "#/components/parameters/fileDecimalMark"}
        - {$ref: "#/components/parameters/fileMap"}
        - {$ref: "#/components/parameters/fileAsset"}
        - {$ref: "#/components/parameters/fileEncoding"}
        - {$ref: "#/components/parameters/fileSheet"}
        - {$ref: "#/components/parameters/fileMatch"}
        - {name: afresh, in: query, description: Use no remembered options., schema: {type: boolean}}
      requestBody: {required: true, content: {application/octet-stream: {}}}
      responses:
        "200": {description: "What was understood, or is left open.", content: {application/json: {schema: {$ref: "#/components/schemas/Previewed"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/v1/imports:
    get:
      operationId: listImports
      summary: List imports, newest first
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200": {description: Found., content: {application/json: {schema: {$ref: "#/components/schemas/Imports"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  "/api/v1/imports/{id}":
    get:
      operationId: getImport
      summary: Get an import
      parameters:
        - {name: id, in: path, required: true, description: "The import's id.", schema: {type: string}}
      responses:
        "200": {description: Found., content: {application/json: {schema: {$ref: "#/components/schemas/Import"}}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  "/api/v1/imports/{id}/undo":
    post:
      operationId: undoImport
      summary: Undo an import
      description: Every booked figure becomes as if the import had never been sent. Undoing it again changes nothing.
      parameters:
        - {name: id, in: path, required: true, description: "The import's id.", schema: {type: string}}
      responses:
        "202": {description: "Kafka has the request, and the figures follow.", content: {application/json: {schema: {$ref: "#/components/schemas/Import"}}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/v1/assets:
    get:
      operationId: listAssets
      summary: List assessments
      parameters:
        - {$ref: "#/components/parameters/status"}
        - {$ref: "#/components/parameters/class"}
        - {$ref: "#/components/parameters/q"}
        - {$ref: "#/components/parameters/flag"}
        - {$ref: "#/components/parameters/sort"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200": {description: Found., content: {application/json: {schema: {$ref: "#/components/schemas/Assessments"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/v1/assets.csv:
    get:
      operationId: exportAssets
      summary: Export assessments
      parameters:
        - {$ref: "#/components/parameters/status"}
        - {$ref: "#/components/parameters/class"}
        - {$ref: "#/components/parameters/q"}
        - {$ref: "#/components/parameters/flag"}
        - {$ref: "#/components/parameters/sort"}
      responses:
        "200": {description: Found., content: {text/csv: {schema: {type: string}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  "/api/v1/assets/{id}":
    get:
      operationId: getAsset
      summary: Get an asset's assessment
      parameters:
        - {$ref: "#/components/parameters/id"}
      responses:
        "200": {description: Found., content: {application/json: {schema: {$ref: "#/components/schemas/Assessment"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  "/api/v1/assets/{id}/detail":
    get:
      operationId: getAssetDetail
      summary: Get an asset's curves
      description: A what-if changes nothing that is stored.
      parameters:
        - {$ref: "#/components/parameters/id"}
        - {name: price, in: query, description: "What if it had cost this?", schema: {type: number, minimum: 0, maximum: 999999999999}}
        - {name: resaleValue, in: query, description: "What if it would sell for this?", schema: {type: number, minimum: 0, maximum: 999999999999}}
        - {name: ratePerYear, in: query, description: "What if it lost this share of its value a year?", schema: {type: number, minimum: 0, maximum: 1}}
        - {name: interestRate, in: query, description: "What if interest were this?", schema: {type: number, minimum: 0, maximum: 1}}
      responses:
        "200": {description: Found., content: {application/json: {schema: {$ref: "#/components/schemas/AssetDetail"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "502": {$ref: "#/components/responses/PeerRefused"}
        "503": {$ref: "#/components/responses/Unavailable"}
  "/api/v1/assets/{id}/ledger":
    get:
      operationId: getLedger
      summary: "List an asset's counted events, newest first"
      parameters:
        - {$ref: "#/components/parameters/id"}
        - {name: type, in: query, description: Costs only., schema: {type: string, enum: [cost]}}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200": {description: Found., content: {application/json: {schema: {$ref: "#/components/schemas/Ledger"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "502": {$ref: "#/components/responses/PeerRefused"}
        "503": {$ref: "#/components/responses/Unavailable"}
  "/api/v1/assets/{id}/repair":
    get:
      operationId: getRepairAdvice
      summary: Say whether a quote is worth paying
      parameters:
        - {$ref: "#/components/parameters/id"}
        - {name: quote, in: query, description: "The bill; without it, only the limit is given.", schema: {type: number, minimum: 0}}
        - {name: unrepairedValue, in: query, description: What it would fetch as it is. By default half its resale value., schema: {type: number, minimum: 0}}
      responses:
        "200": {description: Found., content: {application/json: {schema: {$ref: "#/components/schemas/RepairAdvice"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/v1/alerts:
    get:
      operationId: listAlerts
      summary: List alerts
      parameters:
        - {name: asset, in: query, description: "One asset, group or line.", schema: {type: string}}
        - {$ref: "#/components/parameters/order"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200": {description: Found., content: {application/json: {schema: {$ref: "#/components/schemas/Alerts"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/v1/units:
    get:
      operationId: listUnits
      summary: List groups and lines
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200": {description: Found., content: {application/json: {schema: {$ref: "#/components/schemas/Units"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/v1/fleet:
    get:
      operationId: getFleet
      summary: Count the fleet
      responses:
        "200": {description: Found., content: {application/json: {schema: {$ref: "#/components/schemas/Fleet"}}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/v1/faults:
    get:
      operationId: listFaults
      summary: List what tstar's own code has failed on
      responses:
        "200": {description: Found., content: {application/json: {schema: {$ref: "#/components/schemas/Faults"}}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/v1/classes:
    get:
      operationId: listClasses
      summary: Compare classes
      responses:
        "200": {description: Found., content: {application/json: {schema: {$ref: "#/components/schemas/Classes"}}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  "/api/v1/classes/{class}":
    get:
      operationId: getClass
      summary: Get a class's costs against age, and its settings
      parameters:
        - {$ref: "#/components/parameters/className"}
        - {$ref: "#/components/parameters/classCurrency"}
      responses:
        "200": {description: Found., content: {application/json: {schema: {$ref: "#/components/schemas/ClassPage"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  "/api/v1/classes/{class}/preview":
    get:
      operationId: previewClassSettings
      summary: Show what other settings would do to a class
      description: It changes nothing that is stored.
      parameters:
        - {$ref: "#/components/parameters/className"}
        - {$ref: "#/components/parameters/classCurrency"}
        - {name: settings, in: query, description: "The settings of a class-settings event, as JSON. Without it, those of the settings file.", schema: {type: string}}
      responses:
        "200": {description: Found., content: {application/json: {schema: {$ref: "#/components/schemas/SettingsEffect"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/Unavailable"}
  "/api/v1/classes/{class}/settings":
    post:
      operationId: saveClassSettings
      summary: Set a class's settings on every instance
      description: They take the place of all that was set before, so empty settings go back to the settings file.
      parameters:
        - {$ref: "#/components/parameters/className"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [settings], properties: {settings: {$ref: "events.schema.json#/$defs/classSettings"}, note: {type: string}}}
      responses:
        "202": {description: The event that was sent., content: {application/json: {schema: {$ref: "#/components/schemas/Event"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/v1/plan:
    get:
      operationId: getPlan
      summary: Plan ten years of replacements
      parameters:
        - {$ref: "#/components/parameters/budget"}
        - {$ref: "#/components/parameters/budgets"}
        - {$ref: "#/components/parameters/currency"}
        - {$ref: "#/components/parameters/fiscalYearStart"}
        - {$ref: "#/components/parameters/inflation"}
        - {$ref: "#/components/parameters/reserve"}
        - {$ref: "#/components/parameters/limit"}
      responses:
        "200": {description: Found., content: {application/json: {schema: {$ref: "#/components/schemas/Plan"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/v1/plan.xlsx:
    get:
      operationId: exportPlan
      summary: Export the plan as a workbook, with every vehicle of each year
      parameters:
        - {$ref: "#/components/parameters/budget"}
        - {$ref: "#/components/parameters/budgets"}
        - {$ref: "#/components/parameters/currency"}
        - {$ref: "#/components/parameters/fiscalYearStart"}
        - {$ref: "#/components/parameters/inflation"}
        - {$ref: "#/components/parameters/reserve"}
      responses:
        "200": {description: Found., content: {application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {schema: {type: string, format: binary}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/v1/rejected:
    get:
      operationId: listRejected
      summary: List outstanding rejected records
      description: At most 200 a page.
      parameters:
        - {name: source, in: query, description: One source., schema: {type: string}}
        - {$ref: "#/components/parameters/order"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200": {description: Found., content: {application/json: {schema: {$ref: "#/components/schemas/RejectedRecords"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/v1/rejected/replay:
    post:
      operationId: replayRejected
      summary: Send a feed's rejected messages through it again
      description: At most 20,000 a request; the answer's next is the cursor from which to go on.
      parameters:
        - {name: source, in: query, description: The feed's name., required: true, schema: {type: string}}
        - {name: dryRun, in: query, description: "Count, and change nothing.", schema: {type: boolean}}
        - {name: dismiss, in: query, description: Also take those that still fail off the list., schema: {type: boolean}}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200": {description: Done., content: {application/json: {schema: {$ref: "#/components/schemas/Replayed"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  "/api/v1/feeds/{name}":
    post:
      operationId: postWebhook
      summary: Receive Fleetio's webhook
      security: [{fleetioSignature: []}]
      parameters:
        - {name: name, in: path, required: true, description: The feed's name in the settings., schema: {type: string}}
      requestBody: {required: true, content: {application/json: {schema: {type: object}}}}
      responses:
        "200":
          description: "Taken. A signed message that is unusable gets this too, since sending it again cannot help."
          content: {application/json: {schema: {$ref: "#/components/schemas/FeedOutcome"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /api/v1/dangers:
    get:
      operationId: listDangers
      summary: List what an operator should mend in the deployment
      responses:
        "200": {description: Found., content: {application/json: {schema: {$ref: "#/components/schemas/Dangers"}}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /health:
    get:
      operationId: getHealth
      summary: Whether the process is alive
      security: []
      responses:
        "200": {description: It is., content: {application/json: {schema: {$ref: "#/components/schemas/Probe"}}}}
  /ready:
    get:
      operationId: getReady
      summary: Whether it can answer for the whole fleet
      security: []
      responses:
        "200": {description: It can., content: {application/json: {schema: {$ref: "#/components/schemas/Probe"}}}}
        "503": {$ref: "#/components/responses/Unavailable"}
  /metrics:
    get:
      operationId: getMetrics
      summary: Metrics for Prometheus
      responses:
        "200": {description: Found., content: {text/plain: {schema: {type: string}}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /:
    get:
      operationId: getDashboard
      summary: The dashboard
      responses:
        "200": {description: Found., content: {text/html: {schema: {type: string}}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: "TSTAR_TOKEN, or for a GET also TSTAR_READ_TOKEN."}
    basic: {type: http, scheme: basic, description: "Any name, with a token as the password."}
    fleetioSignature: {type: apiKey, in: header, name: X-Fleetio-Webhook-Signature, description: "The body's HMAC-SHA256 under the feed's secret, in hex."}
  parameters:
    budget: {name: budget, in: query, description: "The most that a year may spend, net of resale.", schema: {type: number, minimum: 0}}
    budgets: {name: budgets, in: query, description: "Instead of budget: up to ten amounts, joined by commas. The last holds for later years.", schema: {type: string}}
    currency: {name: currency, in: query, description: One of the plan's currencies., schema: {type: string}}
    fiscalYearStart: {name: fiscalYearStart, in: query, description: "The month in which years begin; without it, they begin today.", schema: {type: integer, minimum: 1, maximum: 12}}
    inflation: {name: inflation, in: query, description: Puts amounts and budgets in each year's own money., schema: {type: number, minimum: 0, maximum: 1}}
    reserve: {name: reserve, in: query, description: What the reserve fund holds today., schema: {type: number, minimum: 0}}
    id: {name: id, in: path, required: true, description: "The asset's id, percent-encoded.", schema: {type: string}}
    className: {name: class, in: path, required: true, description: "The class's name, percent-encoded.", schema: {type: string}}
    classCurrency: {name: currency, in: query, description: "One of the class's currencies, or none. The default is the commonest.", schema: {type: string}}
    fileName: {name: name, in: query, description: "The file's name, for messages.", schema: {type: string}}
    fileAssets: {name: assets, in: query, description: Read it as a list of assets., schema: {type: boolean}}
    fileDateOrder: {name: date-order, in: query, description: How to read 03/04/2024., schema: {type: string, enum: [dmy, mdy, ymd]}}
    fileDecimalMark: {name: decimal-mark, in: query, description: "How to read 1,250.", schema: {type: string, enum: [point, comma]}}
    fileMap: {name: map, in: query, description: "field=Column.", schema: {type: array, items: {type: string}}}
    fileAsset: {name: asset, in: query, description: The asset of every row., schema: {type: string}}
    fileEncoding: {name: encoding, in: query, description: Such as windows-1250., schema: {type: string}}
    fileSheet: {name: sheet, in: query, description: A sheet's name or number., schema: {type: string}}
    fileMatch: {name: match, in: query, description: "name=ID: the asset that a name in the file stands for.", schema: {type: array, items: {type: string}}}
    limit: {name: limit, in: query, description: "How many items to list. Over 1,000 counts as 1,000.", schema: {type: integer, default: 100, minimum: 1}}
    cursor: {name: cursor, in: query, description: "Opaque; follow next.", schema: {type: string}}
    order: {name: order, in: query, description: Which come first., schema: {type: string, enum: [oldest, newest], default: oldest}}
    status: {name: status, in: query, description: "Statuses, parted by commas.", schema: {type: string}}
    class: {name: class, in: query, description: One class., schema: {type: string}}
    q: {name: q, in: query, description: "Words to find in the id, name or class.", schema: {type: string}}
    flag:
      name: flag
      in: query
      description: "Any of stale, incomplete, warnings, acknowledged, snoozed and underused (marked consider not replacing), parted by commas. A leading - excludes."
      schema: {type: string}
    sort:
      name: sort
      in: query
      description: "A leading - reverses. Any order but asset pages only to row 100,000."
      schema:
        type: string
        default: asset
        pattern: "^-?(worklist|asset|class|status|asOf|ageYears|optimalAgeYears|replaceBy|plannedDate|totalCost|costPerYear|costOfWaiting)$"
  responses:
    BadRequest: {description: A parameter or the body is unusable., content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}}
    Unauthorized: {description: The token or signature is missing or wrong., content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}}
    Forbidden:
      description: "The token may only read, or the request comes from another origin."
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    NotFound: {description: There is no such thing., content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}}
    TooLarge: {description: The body is over the limit., content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}}
    PeerRefused:
      description: The instance that holds the asset refused this one's token.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Unavailable:
      description: Not ready or busy. Try again after Retry-After seconds.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
  schemas:
    Dangers:
      type: object
      required: [items]
      properties:
        items:
          type: array
          items:
            type: object
            required: [kind, text, command]
            properties:
              kind: {type: string, enum: [retention, compaction, replicas, settings, unchecked]}
              text: {type: string}
              command: {type: [string, "null"], description: A shell command that mends it.}
    Status: {type: string, enum: [NEEDS_DATA, KEEP, REPLACE_SOON, REPLACE_NOW, RETIRED]}
    Next: {type: [string, "null"], description: "The path and query of the following page, or null on the last."}
    Total: {type: integer, description: "How many items match, where that has been counted."}
    Figures:
      type: object
      additionalProperties: true
      description: |
        Further figures behind the reason. The keys depend on the rule. The adaptive rule gives these:

        - costPerYear, nextYearCost: the cost of owning the asset so far and next year, with lost value. Under
          `basis: meter` there are also costPerMeterUnit and nextYearCostPerMeterUnit.
        - nextYearUpkeep: the workshop's bills expected in the next twelve months.
        - drivers: the three largest parts of next year's cost.
        - successorNextYearCost, successorLifeYears: what a new asset would cost for next year's work, and how long it is kept.
        - wearAgainstClass, wearAgainstJob: its wear against the usual for its age, and for its age and use.
        - useAgainstClass: its use against the usual.
        - ownHistoryShare: how much of its wear is judged from its own history.
        - resaleSource: valuation, settings, sales, type or default.
        - assetType, inflationRate, useDeclinePerYear, defaultsUsed: what was assumed.
        - mostValuableFact: the missing fact that could move the best age most.
        - classAssets, classAssetYears, classWearPerYear: the class's size, and its wear at this age and price.
        - worth, keepYears, unrepairedValue: what lies behind the repair limit.
        - quotes: the open ones.
        - considerNotReplacing: true for an asset that does far less work than its class.
    Event: {$ref: events.schema.json}
    Error:
      type: object
      required: [error]
      properties:
        error: {type: string, description: One sentence that names the cause.}
    Probe:
      type: object
      required: [status]
      properties:
        status: {type: string, enum: [UP, READY]}
    Fault:
      type: object
      required: [line, reason]
      properties:
        line: {type: integer}
        reason: {type: string}
    Receipt:
      type: object
      required: [accepted, rejected, errors]
      properties:
        accepted: {type: integer}
        rejected: {type: integer}
        errors: {type: array, items: {$ref: "#/components/schemas/Fault"}, description: The first 100.}
    FileReceipt:
      type: object
      required: [accepted, rejected, errors, import, summary]
      properties:
        accepted: {type: integer}
        rejected: {type: integer}
        errors: {type: array, items: {$ref: "#/components/schemas/Fault"}, description: The first 100.}
        import: {type: [string, "null"], description: "The import's id; null in a dry run."}
        summary: {$ref: "#/components/schemas/FileSummary"}
    Previewed:
      type: object
      required: [preview, options, remembered, receipt]
      properties:
        preview: {$ref: "#/components/schemas/Preview"}
        options: {type: array, items: {type: string}, description: "Those in effect, each as name=value."}
        remembered: {type: boolean, description: Whether they are those of the last upload with this header.}
        receipt: {description: What a dry run gives; null while there is a question., anyOf: [{$ref: "#/components/schemas/FileReceipt"}, {type: "null"}]}
    Preview:
      type: object
      required: [fingerprint, columns, menu, rows, question, asks]
      properties:
        fingerprint: {type: string, description: The same for all files with this header.}
        columns:
          type: array
          items:
            type: object
            properties:
              number: {type: integer, description: From 1.}
              header: {type: string}
              field: {type: [string, "null"], description: What it was taken for.}
              ignoredBecause: {type: [string, "null"]}
              samples: {type: array, items: {type: string}}
        menu:
          type: array
          description: The fields that map can give a column.
          items: {type: object, properties: {field: {type: string}, label: {type: string}}}
        rows:
          type: array
          description: "The first rows, as understood."
          items: {type: object, properties: {line: {type: integer}, kind: {type: string}, values: {type: object, additionalProperties: {type: string}}}}
        question: {type: [string, "null"], description: Why the file cannot be read as it stands.}
        asks: {type: [string, "null"], description: The parameter that answers the question.}
    Imports:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Import"}}
        next: {type: [string, "null"]}
    Import:
      type: object
      description: One upload, or one run of tstar import.
      required: [id, time, state, files, fileCount, rows, rejected, total, events, endedAt, undoneAt]
      properties:
        id: {type: string}
        time: {type: [string, "null"], format: date-time, description: When it began.}
        state: {type: string, enum: [unfinished, sent, undone], description: "Unfinished while it is sent, or if its sender stopped."}
        files:
          type: array
          description: The first 40.
          items:
            type: object
            required: [name, content, rows, rejected, total]
            properties:
              name: {type: string}
              content: {type: string}
              rows: {type: integer}
              rejected: {type: integer}
              total: {type: number, description: "The sum of its costs, or of the prices in a list of assets."}
        fileCount: {type: integer}
        rows: {type: integer, description: The rows taken.}
        rejected: {type: integer}
        total: {type: number, description: "The sum of its costs, whatever their currencies."}
        events: {type: integer}
        endedAt: {type: [string, "null"], format: date-time}
        undoneAt: {type: [string, "null"], format: date-time}
    FileSummary:
      type: object
      description: What was understood of a file.
      required: [file, format, encoding, content, columns, ignored, conventions, rowsTaken, rowsRejected, total, firstDate, lastDate, notes]
      properties:
        file: {type: string}
        format: {type: string}
        encoding: {type: [string, "null"]}
        content: {type: string}
        columns: {type: object, additionalProperties: {type: string}, description: The header taken for each field.}
        ignored: {type: object, additionalProperties: {type: string}, description: "The headers that were not used, each with the reason."}
        conventions: {type: array, items: {type: string}}
        rowsTaken: {type: integer}
        rowsRejected: {type: integer}
        total: {type: number, description: "The sum of the costs taken, or of the prices in a list of assets."}
        firstDate: {type: [string, "null"], format: date}
        lastDate: {type: [string, "null"], format: date}
        notes: {type: array, items: {type: string}}
    Assessment:
      type: object
      description: Also the value of each record on tstar.assessments.
      required: [asset, name, class, status, reason, rule, asOf, ageYears, optimalAgeYears, optimalAgeLowYears, optimalAgeHighYears, replaceBy, totalCost, costCount, meter, usage, meterUnit, resaleValue, firstAlertDate, warnings, inService, price, currency, line, costPerYear, costOfWaiting, deferralCosts, replacementPrice, resaleAtReplacement, plannedDate, plannedBecause, repairLimit, successorLifeYears, successorResale, stale, missing, acknowledged, snoozedUntil, note, figures]
      properties:
        asset: {type: string}
        name: {type: [string, "null"]}
        class: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        reason: {type: string, description: In words for a fleet manager.}
        rule: {type: string}
        asOf: {type: [string, "null"], format: date, description: The asset's clock.}
        ageYears: {type: [number, "null"]}
        optimalAgeYears: {type: [number, "null"], description: Null when cost per year has no minimum.}
        optimalAgeLowYears: {type: [number, "null"]}
        optimalAgeHighYears: {type: [number, "null"]}
        replaceBy: {type: [string, "null"], format: date}
        totalCost: {type: number, description: "Every booked cost, exactly, without the price."}
        costCount: {type: integer}
        meter: {type: [number, "null"], description: The latest accepted reading.}
        usage: {type: [number, "null"], description: Since entering service.}
        meterUnit: {type: string, enum: [km, mi, h]}
        resaleValue: {type: [number, "null"]}
        firstAlertDate: {type: [string, "null"], format: date, description: The asset's clock at its first REPLACE_NOW.}
        warnings: {type: array, items: {type: string}}
        inService: {type: [string, "null"], format: date}
        price: {type: [number, "null"]}
        currency: {type: [string, "null"]}
        line: {type: [string, "null"]}
        costPerYear: {type: [number, "null"], description: "What owning it has cost, up to its last closed period."}
        costOfWaiting: {type: [number, "null"], description: "The extra cost of keeping it one more year; negative while keeping is cheaper."}
        deferralCosts: {type: array, items: {type: number}, description: "The extra cost of replacing it one, two and three years late."}
        replacementPrice: {type: [number, "null"]}
        resaleAtReplacement: {type: [number, "null"], description: "Its value on plannedDate, or now if that has passed."}
        plannedDate: {type: [string, "null"], format: date, description: "When to plan its replacement. Null only without an in-service date, or once retired."}
        plannedBecause: {type: [string, "null"], enum: [cost, policy, habit, type, null], description: "Its best age, the class's policy, when the fleet has sold its like, or the usual life of its type."}
        repairLimit: {type: [number, "null"], description: The largest repair bill worth paying today.}
        successorLifeYears: {type: [number, "null"], description: How long what replaces it will be kept.}
        successorResale: {type: [number, "null"], description: What that will then sell for.}
        stale: {type: boolean}
        missing: {type: array, items: {type: string, enum: [inService, price]}, description: What its rule needs and its registration lacks.}
        acknowledged: {type: boolean}
        snoozedUntil: {type: [string, "null"], format: date}
        note: {type: [string, "null"]}
        figures: {$ref: "#/components/schemas/Figures"}
    Alert:
      type: object
      description: Also the value of each record on tstar.alerts.
      required: [id, incident, type, kind, asset, name, class, date, rule, reason, ageYears, optimalAgeYears, optimalAgeLowYears, optimalAgeHighYears, replaceBy, totalCost, resaleValue, costOfWaiting, currency, figures]
      properties:
        id: {type: string, description: The same whenever this alert is raised or delivered.}
        incident: {type: string, description: "Shared by the alerts that open, escalate and clear one incident."}
        type: {type: string, enum: [REPLACE_SOON, REPLACE_NOW, CLEARED]}
        cause: {type: string, enum: [cost, policy, quote], description: What raised it. Alerts from the first release have none.}
        kind: {type: string, enum: [asset, group, line]}
        asset: {type: string, description: "The id of the asset, group or line."}
        name: {type: [string, "null"]}
        class: {type: string}
        date: {type: string, format: date}
        rule: {type: string}
        reason: {type: string}
        ageYears: {type: [number, "null"]}
        optimalAgeYears: {type: [number, "null"], description: Null when cost per year has no minimum.}
        optimalAgeLowYears: {type: [number, "null"]}
        optimalAgeHighYears: {type: [number, "null"]}
        replaceBy: {type: [string, "null"], format: date}
        totalCost: {type: [number, "null"]}
        resaleValue: {type: [number, "null"]}
        costOfWaiting: {type: [number, "null"]}
        currency: {type: [string, "null"]}
        figures: {$ref: "#/components/schemas/Figures"}
    Rejected:
      type: object
      description: A record that could not be used.
      required: [id, reason, source, time, truncated]
      properties:
        id: {type: string}
        reason: {type: string}
        source: {type: string, description: "The topic, feed or file that it came from, or api."}
        partition: {type: integer}
        offset: {type: integer}
        time: {type: string, format: date-time}
        record: {type: string, description: "Its bytes, if they are UTF-8."}
        recordBase64: {type: string, description: "Its bytes, if they are not."}
        truncated: {type: boolean}
        metadata:
          type: object
          description: What a feed's Kafka record had besides its value.
          properties:
            key: {type: string, description: In Base64.}
            headers: {type: object, additionalProperties: {type: string}, description: Each in Base64.}
            timestamp: {type: string, format: date-time}
            tombstone: {type: boolean}
    AssetDetail:
      type: object
      required: [assessment, costUnit, observed, curve, estimates, unobservedYears, categories, inputs, registration]
      properties:
        assessment: {$ref: "#/components/schemas/Assessment"}
        costUnit: {type: string, enum: [year, km, mi, h], description: What the values of observed and curve are per.}
        observed: {type: array, items: {$ref: "#/components/schemas/Point"}, description: The cost of owning it up to each closed period's end.}
        curve: {type: array, items: {$ref: "#/components/schemas/Point"}, description: The expected cost of owning it up to each age.}
        estimates: {type: array, items: {$ref: "#/components/schemas/Point"}, description: The optimal age that each closed period gives.}
        unobservedYears: {type: number}
        categories: {type: array, items: {$ref: "#/components/schemas/CategoryCost"}}
        inputs: {$ref: "#/components/schemas/WhatIfInputs"}
        registration:
          type: object
          description: The fields of its asset event that the assessment lacks.
          required: [startMeter, recordsBegin, ageAtPurchaseYears]
          properties:
            startMeter: {type: [number, "null"]}
            recordsBegin: {type: [string, "null"], format: date}
            ageAtPurchaseYears: {type: [number, "null"]}
    Point:
      type: object
      required: [ageYears, value]
      properties:
        ageYears: {type: number}
        value: {type: [number, "null"]}
    CategoryCost:
      type: object
      required: [category, total, excluded, byYear]
      properties:
        category: {type: string}
        total: {type: number}
        excluded: {type: boolean}
        byYear: {type: array, items: {type: number}}
    WhatIfInputs:
      type: object
      required: [interestRate, initialDrop, ratePerYear]
      properties:
        interestRate: {type: number}
        initialDrop: {type: [number, "null"]}
        ratePerYear: {type: [number, "null"]}
    Unit:
      type: object
      description: "A group of like items, or a line of machines."
      required: [kind, id, name, class, status, reason, asOf, stale, warnings, group, line]
      properties:
        kind: {type: string, enum: [group, line]}
        id: {type: string}
        name: {type: [string, "null"]}
        class: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        reason: {type: string}
        asOf: {type: string, format: date}
        stale: {type: boolean}
        warnings: {type: array, items: {type: string}}
        group: {oneOf: [{$ref: "#/components/schemas/Group"}, {type: "null"}]}
        line: {oneOf: [{$ref: "#/components/schemas/Line"}, {type: "null"}]}
    Group:
      type: object
      description: "Cost rates are per year, for the whole group."
      required: [items, failures, failuresThisCycle, cycleStart, ageYears, fitted, trusted, intervalYears, replaceBy, costRate, runToFailureCostRate, groupPays]
      properties:
        items: {type: integer}
        failures: {type: integer}
        failuresThisCycle: {type: integer}
        cycleStart: {type: string, format: date}
        ageYears: {type: number}
        fitted: {oneOf: [{$ref: "#/components/schemas/FittedFailures"}, {type: "null"}]}
        trusted: {type: boolean, description: Whether the failures are evidence enough for an alert.}
        intervalYears: {type: [number, "null"]}
        replaceBy: {type: [string, "null"], format: date}
        costRate: {type: [number, "null"]}
        runToFailureCostRate: {type: [number, "null"]}
        groupPays: {type: boolean}
    FittedFailures:
      type: object
      required: [model, meanLifeYears]
      properties:
        model: {type: string, enum: [weibull, saturating, table]}
        meanLifeYears: {type: number}
        rate: {type: number}
        shape: {type: number}
        scaleYears: {type: number}
        probabilities: {type: array, items: {type: number}}
    Line:
      type: object
      required: [machines, replace, forecastHorizon, tied]
      properties:
        machines: {type: array, items: {$ref: "#/components/schemas/Machine"}}
        replace: {type: array, items: {type: string}, description: The machines to replace together.}
        forecastHorizon: {type: [integer, "null"]}
        tied: {type: array, items: {type: string}}
    Machine:
      type: object
      required: [asset, level, action]
      properties:
        asset: {type: string}
        level: {type: [integer, "null"]}
        action: {enum: [keep, replace, null]}
    StatusCounts:
      type: object
      required: [REPLACE_NOW, REPLACE_SOON, KEEP, NEEDS_DATA, RETIRED]
      properties:
        REPLACE_NOW: {type: integer}
        REPLACE_SOON: {type: integer}
        KEEP: {type: integer}
        NEEDS_DATA: {type: integer}
        RETIRED: {type: integer}
    FlagCounts:
      type: object
      required: [stale, incomplete, warnings, acknowledged, snoozed, underused]
      properties:
        stale: {type: integer}
        incomplete: {type: integer}
        warnings: {type: integer}
        acknowledged: {type: integer}
        snoozed: {type: integer}
        underused: {type: integer}
    Fleet:
      type: object
      required: [today, version, mayWrite, catchingUp, loading, faults, assets, statuses, flags, currencies]
      properties:
        today: {type: string, format: date}
        version: {type: integer, description: Changes whenever an assessment does. It is particular to the instance.}
        mayWrite: {type: boolean, description: Whether the caller's token may post.}
        catchingUp: {type: boolean, description: Whether this instance has had work waiting for some seconds on end.}
        loading:
          description: The load of history that is under way, or null. Until it ends, its assets get no new advice.
          type: [object, "null"]
          required: [step, heldAssets, events, expectedEvents, seconds, files]
          properties:
            step: {type: string, enum: [loading, learning, assessing]}
            heldAssets: {type: integer}
            events: {type: integer, description: How many of its events have been booked.}
            expectedEvents: {type: [integer, "null"], description: Known only for imports.}
            seconds: {type: integer}
            files: {type: array, items: {type: string}}
        faults: {type: integer, description: "How many assets, classes, groups and lines have a fault."}
        assets: {type: integer}
        statuses: {$ref: "#/components/schemas/StatusCounts"}
        flags: {$ref: "#/components/schemas/FlagCounts"}
        currencies: {type: array, items: {$ref: "#/components/schemas/CurrencyTotals"}}
    Faults:
      type: object
      required: [items, total, tooManyClasses]
      properties:
        items:
          type: array
          description: At most 100.
          items:
            type: object
            required: [kind, id, error, partition, offset, eventsWait, time]
            properties:
              kind: {type: string, enum: [asset, class, group, line]}
              id: {type: string}
              error: {type: string}
              partition: {type: [integer, "null"]}
              offset: {type: [integer, "null"], description: The place of the record that caused it.}
              eventsWait: {type: boolean, description: Whether its events are kept unbooked for the next attempt.}
              time: {type: string, format: date-time}
        total: {type: integer}
        tooManyClasses: {type: boolean, description: Whether small classes have been left out for lack of memory.}
    CurrencyTotals:
      type: object
      required: [currency, assets, costOfWaiting]
      properties:
        currency: {type: [string, "null"]}
        assets: {type: integer}
        costOfWaiting: {type: number}
    Classes:
      type: object
      required: [items, unlistedAssets]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/ClassTotals"}}
        unlistedAssets: {type: integer, description: Assets in classes past the first thousand.}
    ClassTotals:
      type: object
      description: One class in one currency.
      required: [class, currency, inUse, statuses, meanAgeYears, meanOptimalAgeYears, meanCostPerYear, costOfWaiting, withOptimalAge]
      properties:
        class: {type: string}
        currency: {type: [string, "null"]}
        inUse: {type: integer}
        statuses: {$ref: "#/components/schemas/StatusCounts"}
        meanAgeYears: {type: [number, "null"]}
        meanOptimalAgeYears: {type: [number, "null"], description: The mean over those that have an optimal age.}
        withOptimalAge: {type: integer, description: How many of the assets in use have one.}
        meanCostPerYear: {type: [number, "null"]}
        costOfWaiting: {type: number}
    ClassPage:
      type: object
      required: [review, currencies, settings, history, assetTypes]
      properties:
        review: {$ref: "#/components/schemas/ClassReview"}
        currencies: {type: array, items: {type: string}, description: "The commonest first."}
        settings: {type: object, additionalProperties: {$ref: "#/components/schemas/SettingSource"}, description: "Each value that a manager can set."}
        history: {type: array, items: {$ref: "#/components/schemas/Event"}, description: "Its last 20 class-settings events, beginning with the one in force."}
        assetTypes: {type: object, additionalProperties: {type: string}, description: "Each type's name, by its id."}
    SettingSource:
      type: object
      required: [value, source, inFile]
      properties:
        value: {description: "The value in force, or null if it is learned or not set."}
        source: {type: string, enum: [event, class, defaults, learned, guessed, none], description: "class and defaults are parts of the settings file."}
        inFile: {description: "What the settings file gives, even if an event outranks it."}
    ClassReview:
      type: object
      description: "An ordinary asset of one class and currency, in today's money and without fuel."
      required: [class, currency, rule, inUse, retired, sampled, price, headline, findings, practice, economics, resale, use, underusedCount, underused]
      properties:
        class: {type: string}
        currency: {type: [string, "null"]}
        rule: {type: string}
        inUse: {type: integer}
        retired: {type: integer}
        sampled: {type: integer, description: "How many assets the price, the use and the dots come from."}
        price: {type: [number, "null"], description: "What a successor costs."}
        headline: {type: string}
        findings: {type: array, items: {type: string}, description: "The figures in words for a fleet manager."}
        practice: {$ref: "#/components/schemas/Practice"}
        economics: {anyOf: [{$ref: "#/components/schemas/Economics"}, {type: "null"}], description: "Null until the class has shown how its upkeep changes with age."}
        resale: {$ref: "#/components/schemas/ResaleByAge"}
        use: {anyOf: [{$ref: "#/components/schemas/UseByAge"}, {type: "null"}]}
        underusedCount: {type: integer}
        underused: {type: array, items: {$ref: "#/components/schemas/Underused"}, description: "The 50 least used of the assets that may need no successor."}
    Practice:
      type: object
      description: "When the fleet replaces the class now."
      required: [ground, ageYears, meter, habitYears]
      properties:
        ground: {type: string, enum: [policy, habit, type]}
        ageYears: {type: number}
        meter: {type: [number, "null"]}
        habitYears: {type: [number, "null"], description: "The usual age of its sales."}
    Economics:
      type: object
      required: [best, nearBestFrom, nearBestTo, present, change, downtime, oldestYears, cycles, upkeep, upkeepBands]
      properties:
        best: {anyOf: [{$ref: "#/components/schemas/Cycle"}, {type: "null"}], description: "Null if the costs show no best age."}
        nearBestFrom: {anyOf: [{$ref: "#/components/schemas/Cycle"}, {type: "null"}], description: "Where the cost comes within 2% of the best."}
        nearBestTo: {anyOf: [{$ref: "#/components/schemas/Cycle"}, {type: "null"}], description: "Where it leaves that range, if it does."}
        present: {$ref: "#/components/schemas/Cycle"}
        change: {anyOf: [{$ref: "#/components/schemas/CycleChange"}, {type: "null"}]}
        downtime: {anyOf: [{$ref: "#/components/schemas/JustifyingDowntime"}, {type: "null"}]}
        oldestYears: {type: number, description: "About the greatest age that the records reach."}
        cycles: {type: array, items: {$ref: "#/components/schemas/Cycle"}}
        upkeep: {type: array, items: {$ref: "#/components/schemas/Upkeep"}}
        upkeepBands: {type: array, items: {$ref: "#/components/schemas/UpkeepBand"}}
    Cycle:
      type: object
      description: "The cost of replacing at one age, per year of a new asset's work."
      required: [ageYears, meter, costPerYear, costPerUnit, lostValue, upkeep, fixed]
      properties:
        ageYears: {type: number}
        meter: {type: [number, "null"]}
        costPerYear: {type: number}
        costPerUnit: {type: [number, "null"]}
        lostValue: {type: number}
        upkeep: {type: number}
        fixed: {type: number, description: "Insurance and fees."}
    CycleChange:
      type: object
      description: "What the assets in use would save on a better cycle."
      required: [toYears, savingPerYear]
      properties:
        toYears: {type: number}
        savingPerYear: {type: number}
    JustifyingDowntime:
      type: object
      description: "The further cost of downtime at which the present cycle would be the best."
      required: [timesUpkeep, perYear, perDay]
      properties:
        timesUpkeep: {type: number}
        perYear: {type: number, description: "For one asset in its last year."}
        perDay: {type: [number, "null"], description: "Null unless days of downtime are recorded."}
    Upkeep:
      type: object
      description: "The fitted upkeep at one age."
      required: [ageYears, perYear, perUnit]
      properties:
        ageYears: {type: number}
        perYear: {type: number}
        perUnit: {type: [number, "null"]}
    UpkeepBand:
      type: object
      description: "The recorded upkeep between two ages."
      required: [fromYears, toYears, ageYears, assetYears, fromTotals, perYear, perUnit, usePerYear]
      properties:
        fromYears: {type: number}
        toYears: {type: number}
        ageYears: {type: number}
        assetYears: {type: number}
        fromTotals: {type: boolean, description: "Whether it is known only from long totals."}
        perYear: {type: number}
        perUnit: {type: [number, "null"]}
        usePerYear: {type: [number, "null"]}
    ResaleByAge:
      type: object
      description: "Shares of the price, in constant money."
      required: [source, basis, curve, sales]
      properties:
        source: {type: string, enum: [settings, sales, type, default]}
        basis: {type: string}
        curve: {type: array, items: {$ref: "#/components/schemas/Point"}}
        sales: {type: array, items: {$ref: "#/components/schemas/AssetPoint"}}
    UseByAge:
      type: object
      description: "Use since entering service."
      required: [unit, perYearWhenNew, declinePerYear, curve, assets]
      properties:
        unit: {type: string, enum: [km, mi, h]}
        perYearWhenNew: {type: number}
        declinePerYear: {type: number}
        curve: {type: array, items: {$ref: "#/components/schemas/Point"}}
        assets: {type: array, items: {$ref: "#/components/schemas/AssetPoint"}}
    AssetPoint:
      type: object
      required: [asset, ageYears, value]
      properties:
        asset: {type: string}
        ageYears: {type: number}
        value: {type: number}
    Underused:
      type: object
      required: [asset, name, ageYears, useAgainstClass, replacementPrice]
      properties:
        asset: {type: string}
        name: {type: [string, "null"]}
        ageYears: {type: [number, "null"]}
        useAgainstClass: {type: number, description: "Its share of the work that is usual for its class and age."}
        replacementPrice: {type: [number, "null"]}
    SettingsEffect:
      type: object
      required: [review, tried, now, then, moved, moves]
      properties:
        review: {$ref: "#/components/schemas/ClassReview"}
        tried: {type: integer, description: "How many assets in use were assessed anew. The counts cover only these."}
        now: {$ref: "#/components/schemas/ClassStanding"}
        then: {$ref: "#/components/schemas/ClassStanding"}
        moved: {type: integer, description: "How many would change their status."}
        moves: {type: array, items: {$ref: "#/components/schemas/StatusMove"}, description: "The 20 most pressing of those."}
    ClassStanding:
      type: object
      required: [statuses, dueWithinAYear, spendWithinAYear]
      properties:
        statuses: {$ref: "#/components/schemas/StatusCounts"}
        dueWithinAYear: {type: integer}
        spendWithinAYear: {type: number, description: "Net of resale."}
    StatusMove:
      type: object
      required: [asset, name, from, to, plannedDate]
      properties:
        asset: {type: string}
        name: {type: [string, "null"]}
        from: {$ref: "#/components/schemas/Status"}
        to: {$ref: "#/components/schemas/Status"}
        plannedDate: {type: [string, "null"], format: date}
    RepairAdvice:
      type: object
      description: Its figures are null for an asset that has no repair limit.
      required: [asset, currency, quote, decision, saving, repairLimit, worth, unrepairedValue, unrepairedValueGiven, answer]
      properties:
        asset: {type: string}
        currency: {type: [string, "null"]}
        quote: {type: [number, "null"]}
        decision: {type: [string, "null"], enum: [REPAIR, REPLACE, null]}
        saving: {type: [number, "null"], description: What the decision saves against the other one.}
        repairLimit: {type: [number, "null"]}
        worth: {type: [number, "null"], description: What the asset is worth to its owner once repaired.}
        unrepairedValue: {type: [number, "null"]}
        unrepairedValueGiven: {type: boolean, description: False if it is the default.}
        answer: {type: string, description: In words for a fleet manager.}
    Plan:
      type: object
      description: "Ten years of replacements in one currency. Amounts are in each year's money, which is today's unless inflation is set."
      required: [today, currency, currencies, budget, assets, replacements, netSpend, deferralCost, years, notes, inflation, grounds, overdue, later, extraCost, lowerBound, gap, levelBudget, alternatives, reserve]
      properties:
        today: {type: string, format: date}
        currency: {type: [string, "null"]}
        currencies: {type: array, items: {type: string}, description: Every currency that has a plan.}
        budget: {type: [number, "null"], description: The most that any year may spend.}
        assets: {type: integer}
        replacements: {type: integer}
        netSpend: {type: number}
        deferralCost: {type: number}
        years: {type: array, items: {$ref: "#/components/schemas/PlanYear"}}
        notes: {type: array, items: {type: string}}
        inflation: {type: number}
        grounds: {type: object, additionalProperties: {type: integer}, description: "How many assets are planned by cost, policy, habit and type."}
        overdue: {type: integer, description: How many assets are due today.}
        later: {type: integer, description: How many are neither due nor replaced within the ten years.}
        extraCost: {type: number, description: "The cost of moving replacements from their due years, assumed costs included, at today's prices."}
        lowerBound: {type: number, description: No plan within the budget has a lower extraCost.}
        gap: {type: number, description: "extraCost less lowerBound, as a share of netSpend plus extraCost."}
        levelBudget: {type: number, description: The least budget for every year that leaves nothing overdue at the end.}
        alternatives: {type: array, items: {$ref: "#/components/schemas/PlanAlternative"}, description: "With a tenth less, with the budget, and with a tenth more. Empty with no budget."}
        reserve: {$ref: "#/components/schemas/PlanReserve"}
    PlanAlternative:
      type: object
      required: [budgetShare, replacements, netSpend, deferralCost, extraCost, yearsDeferred, leftOverdue, backlog]
      properties:
        budgetShare: {type: number, description: What every year's budget is multiplied by.}
        replacements: {type: integer}
        netSpend: {type: number}
        deferralCost: {type: number}
        extraCost: {type: number}
        yearsDeferred: {type: integer, description: "The years of waiting, summed over the assets."}
        leftOverdue: {type: integer, description: How many assets are overdue at the end.}
        backlog: {type: number, description: The net spend that those would need.}
    PlanReserve:
      type: object
      required: [openingBalance, contribution, longRunContribution, topUp]
      properties:
        openingBalance: {type: number}
        contribution: {type: number, description: "The least payment, the same every year, with which the fund never runs dry."}
        longRunContribution: {type: number, description: "Each asset's net price over its life, summed, at today's prices."}
        topUp: {type: number, description: "A further payment in the first year alone, when that year needs far more than the others."}
    PlanYear:
      type: object
      required: [from, to, replacements, purchases, resale, netSpend, unlimitedSpend, deferrals, deferralCost, replaced, deferred, budget, early, backlog, reserveBalance]
      properties:
        from: {type: string, format: date}
        to: {type: string, format: date}
        replacements: {type: integer}
        purchases: {type: number}
        resale: {type: number}
        netSpend: {type: number}
        unlimitedSpend: {type: number, description: The net spend with no budget.}
        deferrals: {type: integer}
        deferralCost: {type: number}
        replaced: {type: array, items: {$ref: "#/components/schemas/PlanItem"}}
        deferred: {type: array, items: {$ref: "#/components/schemas/PlanItem"}}
        budget: {type: [number, "null"]}
        early: {type: integer, description: How many of its replacements are made before they are due.}
        backlog: {type: number, description: The net spend that its deferrals would need.}
        reserveBalance: {type: number, description: What the reserve fund holds at its end.}
    PlanItem:
      type: object
      required: [asset, name, class, successor, yearsLate, netSpend, costOfDeferring, yearsEarly, plannedDate, plannedBecause, price, considerNotReplacing]
      properties:
        asset: {type: string}
        name: {type: [string, "null"]}
        class: {type: string}
        successor: {type: boolean, description: Whether it is the one bought earlier in the plan to replace this asset.}
        yearsLate: {type: integer}
        netSpend: {type: number}
        costOfDeferring: {type: [number, "null"], description: The extra cost of one more year; null when its costs show none.}
        yearsEarly: {type: integer}
        plannedDate: {type: string, format: date}
        plannedBecause: {type: string, enum: [cost, policy, habit, type]}
        price: {type: number, description: What its successor costs.}
        considerNotReplacing: {type: boolean, description: Whether it does far less work than is usual in its class.}
    FeedOutcome:
      type: object
      required: [outcome]
      properties:
        outcome: {type: string, enum: [mapped, skipped, rejected]}
    Replayed:
      type: object
      required: [replayed, skipped, rejected, superseded, reasons, next]
      properties:
        replayed: {type: integer}
        skipped: {type: integer}
        rejected: {type: integer}
        superseded: {type: integer, description: Events left out because a newer correction has come.}
        reasons: {type: object, additionalProperties: {type: integer}, description: "Why messages still fail, with a count for each reason."}
        next: {type: [string, "null"], description: "The cursor from which to go on, or null at the end."}
    Assessments:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Assessment"}}
        next: {$ref: "#/components/schemas/Next"}
        total: {$ref: "#/components/schemas/Total"}
    Alerts:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Alert"}}
        next: {$ref: "#/components/schemas/Next"}
        total: {$ref: "#/components/schemas/Total"}
    RejectedRecords:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Rejected"}}
        next: {$ref: "#/components/schemas/Next"}
        total: {$ref: "#/components/schemas/Total"}
    Units:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Unit"}}
        next: {$ref: "#/components/schemas/Next"}
        total: {$ref: "#/components/schemas/Total"}
    Ledger:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Event"}}
        next: {$ref: "#/components/schemas/Next"}
        total: {$ref: "#/components/schemas/Total"}
