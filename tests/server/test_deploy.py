"""Validates the files in deploy/ that cannot be run without an engine, a cluster or systemd."""
import json
import pathlib
import re
import shutil
import subprocess
import types

import pytest

DEPLOY = pathlib.Path(__file__).resolve().parents[2] / "deploy"


def output(program, *words):
    if not shutil.which(program):
        pytest.skip(f"needs {program}")
    result = subprocess.run([program, *words], capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout


@pytest.fixture
def deploy(tmp_path):
    """A copy, with the secrets that an operator adds."""
    copy = shutil.copytree(DEPLOY, tmp_path / "deploy", ignore=shutil.ignore_patterns("secrets"))
    copy.chmod(0o700)
    (copy / "secrets").mkdir()
    for name in ("token", "skewd.pem"):
        (copy / "secrets" / name).write_text("secret")
    return copy


def test_only_real_settings_are_set(skewd_binary):
    flags = re.findall(r"--([a-z-]+)", output(skewd_binary, "serve", "--help"))
    used = {name for path in DEPLOY.rglob("*") if path.is_file() and "secrets" not in path.parts
            for name in re.findall(r"SKEWD_([A-Z_]+)", path.read_text())}
    assert used and used <= {"TOKEN", *(flag.upper().replace("-", "_") for flag in flags)}


def test_sets_are_mounted_where_the_image_looks():
    folder = re.search(r"LHAPDF_DATA_PATH=(\S+)", (DEPLOY / "Dockerfile").read_text())[1]
    assert f":{folder}:ro" in (DEPLOY / "compose.yaml").read_text()
    assert f"mountPath: {folder}," in (DEPLOY / "kubernetes" / "pdf-sets.yaml").read_text()


def test_compose(deploy):
    services = output("docker-compose", "-f", deploy / "compose.yaml", "config", "--services")
    assert sorted(services.split()) == ["balancer", "skewd"]


def test_kubernetes_objects_survive_the_clients_models():
    """Reading into the models refuses a missing field and drops an unknown one."""
    client, yaml = pytest.importorskip("kubernetes.client"), pytest.importorskip("yaml")
    names = yaml.safe_load((DEPLOY / "kustomization.yaml").read_text())["resources"]
    objects = [each for name in names for each in yaml.safe_load_all((DEPLOY / name).read_text())]
    assert len(objects) == 7
    objects.append(yaml.safe_load((DEPLOY / "kubernetes" / "pdf-sets.yaml").read_text()))
    codec = client.ApiClient()
    for each in objects:
        model = each["apiVersion"].split("/")[-1].upper() + each["kind"]
        if not hasattr(client, model):
            model = model.replace("V2", "V2beta2")  # the same schema, before it became stable
        read = codec.deserialize(types.SimpleNamespace(data=json.dumps(each)), model)
        assert codec.sanitize_for_serialization(read) == each


def test_systemd_unit(skewd_binary, tmp_path):
    unit = tmp_path / "skewd.service"
    unit.write_text((DEPLOY / unit.name).read_text().replace("/usr/local/bin/skewd", skewd_binary))
    output("systemd-analyze", "verify", unit)
    output("systemd-analyze", "security", "--offline=true", "--threshold=20", unit)
