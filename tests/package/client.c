#include <iopanel.h>

int main(void)
{
	struct iopanel *panel = NULL;
	bool failed = iopanel_open(&panel, NULL) < 0 || iopanel_print(panel, "Hello from C") < 0;

	iopanel_close(panel);
	return failed;
}
