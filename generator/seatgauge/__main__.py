if __name__ == "__main__":  # Each worker process imports this file too.
    from seatgauge.cli import main

    main()
