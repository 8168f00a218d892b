/* This folder's part of skew.h. */
