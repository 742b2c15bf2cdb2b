import json
import os
import signal
import socket
import threading
import uuid

import pytest

import sojourn
from sojourn.command import main

SLOW = {
    "kind": "routing",
    "arrivalRate": 2.49,
    "servers": [{"serviceRate": rate, "holdingCost": 1, "capacity": 120} for rate in (0.5, 0.5, 1.5)],
}


def test_every_task(client, shop):
    model = client.upload(shop)
    best = client.solve(model)

    assert best.value == pytest.approx(4.304753, abs=2e-6)
    assert best.policy[:5].tolist() == [20, 19, 18, 17, 0]
    assert list(best.to_frame().columns) == ["stock", "order", "value", "bias"]
    assert client.evaluate(model, best).measures["lost"] == pytest.approx(best.measures["lost"], abs=2e-6)
    assert client.explain(model, max_leaves=2).details["rules"] == {"tree": {"order": "stock <= 3 ? 20 - stock : 0"}}
    assert client.decide(model, {"stock": 2}, best).action == {"order": 18}
    assert client.simulate(model, [best, "greedy"], replications=20).to_frame()["mean"].is_monotonic_increasing
    assert client.solve(model, horizon=3).policy.shape == (3, 21)
    assert "distribution" in client.solve(model, constraints=[{"measure": "lost", "atMost": 0.05}]).to_frame()


def test_a_learned_policy_and_a_tuned_rule_are_asked_saved_and_served(client, shop):
    constants = {**shop["constants"], "level": 8}
    model = client.upload({**shop, "constants": constants, "rules": {"upTo": {"order": "max(0, level - stock)"}}})
    learned = client.learn(model, max_iterations=400)
    tuned = client.learn(model, "upTo", tune={"level": (0, 20)}, max_iterations=30)
    name = client.policy(f"shop-{uuid.uuid4().hex}")
    name.publish_rule(model, "upTo", tuned.details["constants"])

    assert learned.sampling["lower"] < learned.value < 1.03 * 4.304753 < tuned.value
    assert learned.lookup([{"stock": 18}])[0]["action"] == {"order": 0}
    assert json.loads(client.download(learned))["format"] == "sojourn-policy"
    assert learned.plot().axes[0].get_title() == "order"
    assert name.action({"stock": 0}) == {"order": tuned.details["constants"]["level"]}


def test_a_model_with_parts_says_how_far_it_is_from_the_best(client):
    machines = {
        "kind": "factored",
        "variables": {"wear[i in 1..3]": {"min": 0, "max": 3}},
        "decisions": {"crew": {"min": 0, "max": 3}},
        "random": {"shock[i in 1..3]": {"binomial": [1, 0.5]}},
        "cost": "sum(i in 1..3, i * wear[i])",
        "next": {"wear[i in 1..3]": "crew == i ? 0 : min(3, wear[i] + shock[i])"},
    }
    learned = client.learn(machines, max_iterations=2)
    shown = float(repr(learned).split("within ")[1].removesuffix("% of the best possible)"))

    assert 0 < learned.lower < client.solve(machines).value
    assert 100 * learned.gap <= shown < 100 * learned.gap + 0.1
    assert learned.details["prices"]["crew"] > 0


def test_an_experiment_becomes_a_table(client, shop):
    frame = client.experiment(shop, {"constants.mean": [2, 3, 4]}).to_frame()

    assert frame["value"].is_monotonic_increasing
    assert frame["measures.lost"].notna().all()


def test_a_name_is_published_asked_and_rolled_back(client, shop):
    name = client.policy(f"shop-{uuid.uuid4().hex}")
    name.publish(client.solve(shop))
    assert name.publish(client.solve(shop, constants={"mean": 0.01})) == 2
    assert name.action({"stock": 2}) == {"order": 0}

    name.roll_back(1)
    assert name.lookup([{"stock": 2}])[0]["version"] == 1
    valued = name.lookup([{"stock": 2}], action_values=True)[0]
    assert valued["action"] in [each["action"] for each in valued["actionValues"]]
    assert client.evaluate(shop, name).value == pytest.approx(4.304753, abs=2e-6)
    name.delete()
    assert name.name not in [policy["name"] for policy in client.policies()]


def test_errors_are_readable_and_warnings_are_pythons(client, shop):
    with pytest.raises(sojourn.SojournError, match=r"/model/cost: .*Did you mean 'stock'"):
        client.solve({**shop, "cost": "stok"})
    with pytest.raises(sojourn.JobFailed, match="No policy has 'lost' at least 9"):
        client.solve(shop, constraints=[{"measure": "lost", "atLeast": 9}])
    with pytest.raises(sojourn.SojournError, match="out of reach"), socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        sojourn.Client(f"http://127.0.0.1:{deaf.getsockname()[1]}", retries=1).jobs()
    with pytest.warns(sojourn.SojournWarning, match="maxIterations"):
        client.solve(shop, max_iterations=1)


def test_ctrl_c_cancels_the_job_and_progress_is_shown(capsys):
    client = sojourn.Client(progress=True)
    job = client.submit(SLOW, solver="value-iteration")
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(2.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        client.wait(job)

    assert "%" in capsys.readouterr().err
    assert client._follow(f"jobs/{job}")["status"] == "cancelled"


def test_each_decision_gets_a_map_and_one_variable_gets_steps(client, shop, examples):
    steps = client.solve(shop).plot()
    routing = client.wait(client.submit_text((examples / "routing.json").read_bytes())).plot()

    assert steps.axes[0].lines[0].get_ydata()[:5].tolist() == [20, 19, 18, 17, 0]
    assert [label.get_text() for label in routing.axes[1].get_yticklabels()] == ["reject", "route-1", "route-2"]


def test_the_command(examples, tmp_path, capsys):
    def run(*arguments):
        assert main([str(argument) for argument in arguments]) == 0
        return capsys.readouterr().out

    job = json.loads(run("solve", examples / "machine.csv", "--discount", 0.9, "--policy", tmp_path / "policy.csv"))

    assert run("policy", job["id"]).splitlines() == (tmp_path / "policy.csv").read_text().splitlines()
    assert json.loads(run("lookup", job["id"], "worn"))[0]["state"] == "worn"
    assert job["id"] in run("jobs")
    assert json.loads(run("upload", examples / "machine.csv"))["kind"] == "tabular"
    assert json.loads(run("solve", examples / "stock.yaml"))["stopReason"] == "converged"
    assert main(["solve", str(tmp_path / "absent.csv")]) == 1
