# Builds the plug-ins into bin/. README.md says what is needed.
NAME = {name}
DPF ?= /usr/share/dpf
# -march=native is up to six times as fast, but plays only on processors like this one.
PROCESSOR ?=

MACHINE := $(shell $(CC) -dumpmachine)
FLAGS = -O2 -DNDEBUG -fvisibility=hidden $(SYSTEM_FLAGS)
LINK = mkdir -p $(@D) && $(CXX) -std=gnu++14 $(FLAGS) $(CXXFLAGS) -Isrc -I"$(DPF)/distrho" $< build/instrument.o -o $@ $(LIBRARY_FLAGS) $(LDFLAGS)
SHARED = build/instrument.o $(wildcard src/*.hpp src/*.h)

ifneq ($(findstring darwin,$(MACHINE)),)
  SYSTEM_FLAGS = -mmacosx-version-min=11.0 $(PROCESSOR)
  LIBRARY_FLAGS = -bundle
  CLAP = bin/$(NAME).clap/Contents/MacOS/$(NAME)
  VST3 = bin/$(NAME).vst3/Contents/MacOS/$(NAME)
  LV2 = bin/$(NAME).lv2/$(NAME).dylib
  FINISH = cp src/Info.plist $(@D)/.. && codesign --force --sign - $(@D)/../..
else ifneq ($(findstring mingw,$(MACHINE))$(findstring windows,$(MACHINE)),)
  LIBRARY_FLAGS = -shared -static -s
  CLAP = bin/$(NAME).clap
  VST3 = bin/$(NAME).vst3/Contents/x86_64-win/$(NAME).vst3
  LV2 = bin/$(NAME).lv2/$(NAME).dll
else
  SYSTEM_FLAGS = -fPIC
  LIBRARY_FLAGS = -shared -s -ldl -lm -Wl,--no-undefined
  LOADER_FLAGS = -ldl
  CLAP = bin/$(NAME).clap
  VST3 = bin/$(NAME).vst3/Contents/$(firstword $(subst -, ,$(MACHINE)))-linux/$(NAME).so
  LV2 = bin/$(NAME).lv2/$(NAME).so
endif

.PHONY: all clap vst3 lv2 clean
.DELETE_ON_ERROR:
all: clap vst3 lv2
clap: $(CLAP)
vst3: $(VST3)
lv2: $(LV2)
clean:
	rm -rf bin build

build/instrument.o: src/instrument.c src/instrument.h
	mkdir -p build && $(CC) $(FLAGS) -O3 $(PROCESSOR) $(CFLAGS) -c $< -o $@

$(CLAP): src/clap.cpp $(SHARED)
	$(LINK)
	$(FINISH)

$(VST3): src/vst3.cpp $(SHARED)
	$(LINK)
	$(FINISH)

# The plug-in writes its own description, so LV2 can be built only on the system that it is for.
$(LV2): src/lv2.cpp $(SHARED)
	$(LINK)
	$(CC) "$(DPF)/utils/lv2-ttl-generator/lv2_ttl_generator.c" -o build/describe $(LOADER_FLAGS)
	cd $(@D) && ../../build/describe ./$(@F)
