"""Prints what our RPi.GPIO answers, to right calls and wrong ones."""

import RPi.GPIO as GPIO


def attempt(call, *args):
    try:
        call(*args)
    except Exception as error:
        print(type(error).__name__)


attempt(GPIO.setup, 5, GPIO.OUT)
GPIO.setmode(GPIO.BCM)
attempt(GPIO.output, 5, 1)
attempt(GPIO.setup, 54, GPIO.OUT)

GPIO.setup([5, 6], GPIO.OUT, initial=GPIO.HIGH)
GPIO.output([5, 6], [0, 1])
pwm = GPIO.PWM(5, 100)
pwm.start(50)
pwm.stop()
GPIO.setup([4, 17], GPIO.IN, pull_up_down=GPIO.PUD_DOWN)
print(GPIO.input(4), GPIO.input(6))
print(GPIO.wait_for_edge(4, GPIO.BOTH, timeout=10), GPIO.wait_for_edge(17, GPIO.RISING))
GPIO.cleanup()
print(GPIO.getmode())
