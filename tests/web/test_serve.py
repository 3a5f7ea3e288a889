def test_smoke(client, visit, example):
    assert client.get("/history").status_code == 200
    assert client.get("/you").status_code == 200
    assert "History" in visit(example, "/history").title()
