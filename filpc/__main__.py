from filpc.cli.main import run

run()
