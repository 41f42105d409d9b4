"""Reads the exports back."""

import csv
import io

import openpyxl

from taktline.reports import write_csv, write_workbook


def csv_rows(request, result):
    return list(csv.reader(io.StringIO(write_csv(request, result).decode(), newline="")))


def opened(request, result):
    return openpyxl.load_workbook(io.BytesIO(write_workbook(request, result)))
