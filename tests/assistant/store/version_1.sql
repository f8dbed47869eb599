BEGIN TRANSACTION;
CREATE TABLE attachments (
	owner TEXT NOT NULL,
	conversation TEXT NOT NULL,
	name TEXT NOT NULL,
	content BLOB NOT NULL,
	PRIMARY KEY (owner, conversation)
);
INSERT INTO "attachments" VALUES('local','c','cycle.csv',X'742C540A');
CREATE TABLE gearwise_version (
	version INTEGER NOT NULL
);
INSERT INTO "gearwise_version" VALUES(1);
CREATE TABLE inbox (
	id INTEGER NOT NULL,
	"key" TEXT NOT NULL,
	kind TEXT NOT NULL,
	conversation TEXT NOT NULL,
	sender TEXT NOT NULL,
	sent_at DOUBLE NOT NULL,
	payload TEXT NOT NULL,
	turn INTEGER,
	posting BOOLEAN NOT NULL,
	reply TEXT,
	attempt INTEGER NOT NULL,
	due_at DOUBLE NOT NULL,
	done BOOLEAN NOT NULL,
	interrupted BOOLEAN NOT NULL,
	PRIMARY KEY (id),
	UNIQUE ("key")
);
INSERT INTO "inbox" VALUES(1,'C1:1.1','question','C1:1.1','U1',1.1,'{"channel":"C1","thread":"1.1","text":"Z 24?","files":[],"response_url":null}',NULL,0,NULL,0,0.0,0,0);
CREATE TABLE turns (
	id INTEGER NOT NULL,
	owner TEXT NOT NULL,
	conversation TEXT NOT NULL,
	asked_at DOUBLE NOT NULL,
	turn TEXT NOT NULL,
	PRIMARY KEY (id)
);
INSERT INTO "turns" VALUES(1,'local','c',1.79774639288093423844e+09,'{"question":"Will a Z 24 overheat?","answer":{"status":"answered","verdict":"fail","headline":"Over the thermal limit: 5.5 kW against 5.04 kW.","text":"Over the thermal limit: 5.5 kW against 5.04 kW.\n\n- Ptc = Ptn · ft = 6 · 0.84 = 5.04 kW [1]\n\n| Check         | Demand | Limit   | Utilisation | Result        |\n| ------------- | ------ | ------- | ----------- | ------------- |\n| thermal power | 5.5 kW | 5.04 kW | 109%        | fail, governs |\n| torque        | 50 Nm  | 200 Nm  | 25%         | pass          |\n\nSizes:\n\n| Size | Limit  |\n| ---- | ------ |\n| Z 32 | 8.4 kW |\n\nWould pass: the Z 32.\n\nAssumed: no fan.\n\nNote: Rated at 2800 rpm only.\n\n[1] STM Standard Basic, Tab. 1.11, lines 593–600","assumptions":["no fan"],"warnings":["Rated at 2800 rpm only."],"citations":[{"id":"t","document":"stm-standard-basic","section":"Tab. 1.11","lines":[593,600],"text":"6.0","rows":[],"page":null,"quote":null}],"tool_calls":[{"name":"thermal_check","arguments":{},"result":{"status":"answered","verdict":"fail","headline":"Over the thermal limit: 5.5 kW against 5.04 kW.","inputs":{},"values":{},"steps":[{"text":"Ptc = Ptn · ft = 6 · 0.84 = 5.04 kW","sources":[0]}],"checks":[{"name":"thermal power","demand":5.5,"limit":5.04,"unit":"kW","utilisation":1.0912698412698412,"verdict":"fail","at_least":false},{"name":"torque","demand":50.0,"limit":200.0,"unit":"Nm","utilisation":0.25,"verdict":"pass","at_least":false}],"governing":"thermal power","not_checked":[],"listings":[{"title":"Sizes","columns":["Size","Limit"],"rows":[["Z 32","8.4 kW"]]}],"would_pass":["the Z 32"],"assumptions":["no fan"],"warnings":["Rated at 2800 rpm only."],"citations":[{"id":"t","document":"stm-standard-basic","section":"Tab. 1.11","lines":[593,600],"text":"6.0","rows":[],"page":null,"quote":null}],"plots":[],"missing":[],"suggestion":{}}}],"planner":"offline","conversation":"c","language":"en","parts":[{"tool":"thermal_check","verdict":"fail","headline":"Over the thermal limit: 5.5 kW against 5.04 kW.","inputs":[],"steps":[{"text":"Ptc = Ptn · ft = 6 · 0.84 = 5.04 kW","sources":[1]}],"checks":[{"name":"thermal power","demand":"5.5 kW","limit":"5.04 kW","utilisation":1.0912698412698412,"share":"109%","verdict":"fail","governs":true},{"name":"torque","demand":"50 Nm","limit":"200 Nm","utilisation":0.25,"share":"25%","verdict":"pass","governs":false}],"not_checked":[],"listings":[{"title":"Sizes","columns":["Size","Limit"],"rows":[["Z 32","8.4 kW"]]}],"would_pass":["the Z 32"],"plots":[]}],"explanation":null,"usage":{"model_calls":0,"input_tokens":0,"output_tokens":0}}}');
CREATE INDEX turns_in_order ON turns (owner, conversation, id);
CREATE INDEX inbox_by_conversation ON inbox (conversation);
CREATE INDEX inbox_open ON inbox (done, id);
COMMIT;
