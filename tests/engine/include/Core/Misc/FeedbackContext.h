#pragma once

#include "Misc/OutputDevice.h"

class FFeedbackContext : public FOutputDevice {};
